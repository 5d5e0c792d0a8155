import fc from 'fast-check';
import { expect, test } from 'vitest';
import { movieOf, written } from '../../testing/movies.ts';
import { MemoryTarget } from '../../testing/target.ts';
import { y4mPacketWriter, y4mWriter } from '../y4m/writer.ts';
import { Piecework } from './piecework.ts';
import { divided } from './segment-name.ts';

const SPANS = divided([0, 45], 10);

/** A machine with 45 frames of one sample, which is the frame's number, in segments of 10. */
function machine(target, writer = y4mPacketWriter) {
  const format = { width: 1, height: 1, layout: 'gray', rate: [1, 1], fieldOrder: 'progressive', pixelAspect: [1, 1] };
  const made = [];
  async function* pictures(from, to) {
    for (let n = from; n < to; n++) yield (made.push(n), Uint8Array.of(n));
  }
  const movie = { ...movieOf({ format, coding: { depth: 8, range: 'full' }, length: 45 }), pictures };
  return { movie, made, work: new Piecework(movie, writer, 'key', { target, onFrame: () => undefined }) };
}

const joined = async (target, { work }) => target.file((await work.join()).bytes);
const alone = async () => (await written(machine().movie, y4mWriter)).file;

test("any segments in any order, made twice or not at all, join into one machine's file", async () => {
  const file = await alone();
  const property = fc.asyncProperty(fc.array(fc.constantFrom(...SPANS)), async (spans) => {
    const target = new MemoryTarget();
    await Promise.all(spans.map((span) => machine(target).work.make(span)));
    const joiner = machine(target);
    expect(await joined(target, joiner)).toEqual(file);
    const left = SPANS.filter((span) => !spans.includes(span));
    expect(joiner.made).toHaveLength(left.reduce((sum, [from, to]) => sum + to - from, 0));
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a segment that two different encoders made is joined once', async () => {
  const withSetup = (codec) => ({
    ...y4mPacketWriter,
    async *encode(...args) {
      for await (const packet of y4mPacketWriter.encode(...args))
        yield { ...packet, setup: { ...packet.setup, codec } };
    },
  });
  const target = new MemoryTarget();
  await Promise.all([
    machine(target, withSetup('a')).work.make([0, 20]),
    machine(target, withSetup('b')).work.make([10, 45]),
  ]);
  expect(target.segments.size).toBe(6);
  await expect(machine(target).work.join()).rejects.toThrow('encoders differ');
  const tolerant = { ...y4mPacketWriter, reconcile: () => (packet) => packet };
  expect(await joined(target, machine(target, tolerant))).toEqual(await alone());
});

test('damaged segments are made again, but not for ever', async () => {
  const target = new MemoryTarget();
  await machine(target).work.make([0, 45]);
  for (const name of (await target.list()).slice(1)) target.segments.set(name, target.segments.get(name).slice(0, -1));
  expect(await joined(target, machine(target))).toEqual(await alone());
  target.read = () => Promise.resolve(new Uint8Array(3));
  await expect(machine(target).work.join()).rejects.toThrow('the segment at frame 0 keeps being damaged');
});

test.each([[[5, 10]], [[0, 15]], [[40, 50]]])('%j is refused', async (span) => {
  await expect(machine(new MemoryTarget()).work.make(span)).rejects.toThrow('not whole segments');
});
