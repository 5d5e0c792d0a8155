import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pictureBytes } from '../../graph/picture.ts';
import { Refusal } from '../../graph/refusal.ts';
import * as movies from '../../testing/movies.ts';
import { makeTape } from '../../testing/tape.ts';
import { openY4m } from './reader.ts';
import { y4mWriter } from './writer.ts';

const open = (...parts) => openY4m(new File(parts, 'tape.y4m'));
const TINY = 'YUV4MPEG2 W2 H1 F25:1 Cmono\n';
const text = async (capture, n) => new TextDecoder().decode(await capture.picture(n));

const written = async (tape) => (await movies.written(movies.movieOf(tape), y4mWriter)).file;

test.each([
  { layout: '4:2:0', siting: 'center', tag: 'tff' },
  { layout: '4:2:0', siting: 'top_left', tag: 'bff' },
  { layout: '4:1:1', tag: 'unknown' },
  { layout: '4:2:2', tag: 'progressive', coding: { depth: 10, range: 'full' } },
  { layout: 'gray', coding: { depth: 16, range: 'limited' } },
])('%j survives writing and reading', async (options) => {
  const tape = makeTape({ ...options, width: 9, height: 5, length: 3 });
  const capture = await open(await written(tape));
  expect(capture).toMatchObject({ format: tape.format, coding: tape.coding, length: 3, warnings: [] });
  expect(await capture.picture(2)).toEqual(await tape.picture(2));
});

test('an untagged television picture is 4:3', async () => {
  const { format } = await open('YUV4MPEG2 W720 H480 F30000:1001 A0:0 Cmono\nFRAME\n', new Uint8Array(720 * 480));
  expect(format).toMatchObject({ pixelAspect: [8, 9], matrix: 'bt601', fieldOrder: 'unknown' });
});

test('frames may carry tags of their own', async () => {
  const capture = await open(TINY, 'FRAME\nab', 'FRAME Ip XNOTE=1\ncd', 'FRAME\nef');
  expect([capture.length, await text(capture, 1), await text(capture, 2)]).toEqual([3, 'cd', 'ef']);
});

test('a file that is cut short keeps its whole frames, with a warning', async () => {
  const capture = await open(TINY, 'FRAME\nab', 'FRAME\nc');
  expect(capture).toMatchObject({ length: 1, warnings: [expect.stringContaining('after frame 0')] });
});

test.each([
  ['YUV4MPEG2 W100000 H100000 F25:1\n', 'the picture is 100000x100000'],
  ['YUV4MPEG2 W2 H2 F0:0\n', 'no frame rate'],
  ['YUV4MPEG2 W2 H2 F25:1 C444alpha\n', 'colour tag is "444alpha"'],
  [TINY, 'not one whole frame'],
])('%j is refused', async (header, message) => {
  await expect(open(header)).rejects.toThrow(message);
});

test('a truncated or altered file gives whole pictures or a refusal', async () => {
  const bytes = await written(makeTape({ width: 4, height: 2, length: 3 }));
  const place = fc.nat(bytes.length - 1);
  const property = fc.asyncProperty(place, fc.array(fc.tuple(place, fc.nat(255))), async (cut, changes) => {
    const altered = bytes.slice(0, bytes.length - (cut % 2) * cut);
    for (const [at, value] of changes) altered[at] = value;
    const capture = await open(altered).catch((error) => expect(error).toBeInstanceOf(Refusal));
    for (let n = 0; n < (capture?.length ?? 0); n++) {
      expect(await capture.picture(n)).toHaveLength(pictureBytes(capture.format, capture.coding));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});
