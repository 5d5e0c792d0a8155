import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { BatchingSink } from './batching-sink.ts';

test('gives the file that the writes would give one by one', async () => {
  const writes = fc.array(
    fc.record({ bytes: fc.uint8Array({ maxLength: 20 }), seek: fc.option(fc.nat(50), { freq: 2 }) }),
  );
  const property = fc.asyncProperty(writes, fc.integer({ min: 1, max: 16 }), async (writes, batchBytes) => {
    const [expected, written] = [new Uint8Array(512), new Uint8Array(512)];
    const write = async (bytes, position) => {
      const copy = bytes.slice();
      await new Promise(setImmediate);
      written.set(copy, position);
    };
    const sink = new BatchingSink(write, batchBytes);
    let position = 0;
    for (const { bytes, seek } of writes) {
      position = seek ?? position;
      expected.set(bytes, position);
      await sink.write(bytes, position);
      position += bytes.length;
    }
    await sink.flush();
    expect(written).toEqual(expected);
  });
  await fc.assert(property, { seed: 1 });
});

test('joins consecutive writes, and reports a failure of the last', async () => {
  const write = vi.fn().mockRejectedValue(new Error('disk full'));
  const sink = new BatchingSink(write);
  await sink.write(Uint8Array.of(1), 7);
  await sink.write(Uint8Array.of(2), 8);
  await expect(sink.flush()).rejects.toThrow('disk full');
  expect(write.mock.calls).toEqual([[Uint8Array.of(1, 2), 7]]);
});
