import { expect, test } from 'vitest';
import { makeCapture } from '../../testing/captures.ts';
import { decodePictures, decodeSound, ffprobe } from '../../testing/ffmpeg.ts';
import { movieOf, written } from '../../testing/movies.ts';
import { makeTape } from '../../testing/tape.ts';
import { concatenated } from '../concatenated.ts';
import { openCapture } from '../open.ts';
import { matroskaWriter } from './writer.ts';

const areEqual = (a, b) => a.length === b.length && a.every((value, at) => value === b[at]);

test.each([
  ['yuv422p10le', { width: 48, height: 32, layout: '4:2:2', tag: 'bff' }, 10, 'bb'],
  ['yuv420p16le', { width: 35, height: 19, layout: '4:2:0', tag: 'progressive' }, 16, 'progressive'],
  ['yuv411p', { width: 46, height: 32, layout: '4:1:1', tag: 'tff' }, 8, 'tt'],
])('%s comes back exactly, with its tags', async (pix_fmt, shape, depth, field_order) => {
  const tape = makeTape({ ...shape, coding: { depth, range: 'limited' }, noise: { luma: 9, chroma: 9 } });
  const colour = { matrix: 'bt601', primaries: 'bt470bg', transfer: 'bt709' };
  const format = { ...tape.format, ...colour, rate: [30000, 1001], pixelAspect: [10, 11] };
  const movie = movieOf({ ...tape, format, length: 4 });
  const { file } = await written(movie, matroskaWriter);
  const tags = { color_space: 'bt470bg', color_primaries: 'bt470bg', color_range: 'tv', sample_aspect_ratio: '10:11' };
  expect((await ffprobe(file)).streams).toMatchObject([
    { codec_name: 'ffv1', pix_fmt, field_order, r_frame_rate: '30000/1001', ...tags },
  ]);
  const pictures = concatenated(await Array.fromAsync(movie.pictures(0, 4)));
  expect(areEqual(await decodePictures(file, pix_fmt), pictures)).toBe(true);
});

test.each([16, 24])('%i-bit sound comes back exactly', async (bits) => {
  const source = await makeCapture(`-c:v libx264 -preset ultrafast -pix_fmt yuv420p -c:a pcm_s${bits}le a.mov`);
  using capture = await openCapture(new File([source], 'tape.mov'));
  const { file, notes } = await written(movieOf(capture, { capture }), matroskaWriter);
  const { format, streams } = await ffprobe(file);
  expect([format.duration, notes]).toEqual(['1.600000', []]);
  expect(streams[1]).toMatchObject({ codec_name: 'flac', bits_per_raw_sample: String(bits) });
  expect(areEqual(await decodeSound(file), await decodeSound(source))).toBe(true);
});
