import { expect, test } from 'vitest';
import { copyFrame } from './frame-copy.ts';

const TARGET = { width: 4, height: 2, layout: '4:2:0', matrix: 'bt601' };

async function copy(format, bytes, codedWidth = 4) {
  const frame = new VideoFrame(Uint8Array.from(bytes), { format, codedWidth, codedHeight: 2, timestamp: 0 });
  return [...(await copyFrame(frame, TARGET, { depth: 8, range: 'limited' }).finally(() => frame.close()))];
}

test('NV12 is split into planes', async () => {
  expect(await copy('NV12', [1, 2, 3, 4, 5, 6, 7, 8, 10, 20, 11, 21])).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 20, 21,
  ]);
});

test.each([4, 8])('RGB %i wide becomes YUV of the track’s size', async (width) => {
  const red = Array(2 * width)
    .fill([0, 0, 255, 255])
    .flat();
  expect(await copy('BGRX', red, width)).toEqual([...Array(8).fill(81), 90, 90, 240, 240]);
});
