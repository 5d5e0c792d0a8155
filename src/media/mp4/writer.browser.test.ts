import { describe, expect, test } from 'vitest';
import { BEEPS, beepTimes, GROUPS, makeCapture } from '../../testing/captures.ts';
import { decodePictures, decodeSound, ffmpeg, ffprobe } from '../../testing/ffmpeg.ts';
import { movieOf, written } from '../../testing/movies.ts';
import { MemoryTarget } from '../../testing/target.ts';
import { openCapture } from '../open.ts';
import { mp4Writer } from './writer.ts';

/** Exports stretches of a 25 fps file, each given as its first frame and its length. */
async function transcode(source, { stretches, movie, write } = {}) {
  using capture = await openCapture(new File([source], 'tape.mp4'));
  stretches ??= [[0, capture.length]];
  const frames = stretches.flatMap(([first, length]) => Array.from({ length }, (_, n) => first + n));
  const pictures = async function* () {
    for (const n of frames) yield await capture.picture(n);
  };
  const timeline = stretches.map(([first, length]) => ({ start: first / 25, duration: length / 25 }));
  const target = Object.assign(new MemoryTarget(), write && { write });
  const whole = movieOf(capture, { length: frames.length, pictures, capture, timeline, ...movie });
  const { file, notes } = await written(whole, mp4Writer, target);
  return { bytes: file, notes, warnings: capture.warnings };
}

async function expectBeeps(bytes, times, sampleRate = 48000) {
  expect(beepTimes(await decodeSound(bytes), sampleRate)).toEqual(times.map((time) => expect.closeTo(time, 2.3)));
}

const soundPackets = async (bytes) =>
  (await ffprobe(bytes, '-select_streams a -show_packets')).packets.map(({ pos, size }) =>
    bytes.subarray(+pos, +pos + +size),
  );

test('pictures come out whole, tagged, and after the index', async () => {
  const source = await makeCapture(`${GROUPS} -an -vf setsar=10/11 -pix_fmt yuvj420p -colorspace bt709 a.mp4`);
  const { bytes, notes } = await transcode(source);
  const tags = { sample_aspect_ratio: '10:11', color_space: 'bt709', color_range: 'pc' };
  expect((await ffprobe(bytes)).streams).toMatchObject([{ codec_name: 'h264', avg_frame_rate: '25/1', ...tags }]);
  const bare = await ffmpeg('-i a.mp4 -c copy a.h264', { 'a.mp4': bytes });
  expect((await ffprobe(bare)).streams).toMatchObject([tags]);
  expect(new TextDecoder('latin1').decode(bytes)).toMatch(/moov.*mdat/s);
  expect(notes).toEqual([]);

  const [before, after] = [await decodePictures(source, 'yuvj420p'), await decodePictures(bytes, 'yuvj420p')];
  expect(after.length).toBe(before.length);
  const error = before.reduce((sum, sample, at) => sum + (sample - after[at]) ** 2, 0) / before.length;
  expect(10 * Math.log10(255 ** 2 / error)).toBeGreaterThan(42);
});

describe('sound stays in step', () => {
  test('AAC is copied, also from the middle', async () => {
    const source = await makeCapture(`${GROUPS} a.mp4`);
    const whole = await transcode(source);
    expect((await soundPackets(whole.bytes)).slice(0, 70)).toEqual((await soundPackets(source)).slice(0, 70));
    await expectBeeps(whole.bytes, BEEPS);
    await expectBeeps((await transcode(source, { stretches: [[5, 20]] })).bytes, [0.18, 0.54]);
  });

  test('across splices', async () => {
    const stretches = [
      [25, 10],
      [0, 15],
    ];
    await expectBeeps((await transcode(await makeCapture(`${GROUPS} a.mp4`), { stretches })).bytes, [0.22, 0.5, 0.78]);
  });

  test.each([
    ['pcm_s24le a.mov', 44100, 44100],
    ['pcm_s16be a.mov', 47952, 48000],
    ['pcm_s16le -movflags frag_keyframe+empty_moov+delay_moov a.mov', 96000, 48000],
    ['libmp3lame a.mp4', 48000, 48000],
    ['opus -strict -2 a.mp4', 48000, 48000],
    ['flac -strict -2 a.mp4', 32000, 32000],
  ])('%s at %i Hz', async (flags, sampleRate, written) => {
    const { bytes, notes, warnings } = await transcode(await makeCapture(`${GROUPS} -c:a ${flags}`, { sampleRate }));
    await expectBeeps(bytes, BEEPS, written);
    expect([...notes, ...warnings]).toEqual([]);
  });

  test('across a gap', async () => {
    const source = await makeCapture(`${GROUPS} -af aselect='not(between(t,0.5,0.6))' a.mp4`);
    await expectBeeps((await transcode(source)).bytes, BEEPS);
  });

  test('when it starts late', async () => {
    const source = await makeCapture(`${GROUPS} -af aselect='gte(t,0.2)' a.mp4`);
    await expectBeeps((await transcode(source)).bytes, BEEPS.slice(1));
  });

  test('when the pictures start late', async () => {
    const { bytes, warnings } = await transcode(await makeCapture(`${GROUPS} -vf select='gte(n,15)' a.mp4`));
    await expectBeeps(bytes, [0.14, 0.62, 0.9]);
    expect(warnings).toEqual([expect.stringContaining('0.6 s before the first picture')]);
  });

  test('across damaged packets', async () => {
    const source = await makeCapture(`${GROUPS} a.mp4`);
    for (const packet of (await soundPackets(source)).slice(24, 29)) packet.fill(0x55);
    const { bytes, warnings } = await transcode(source);
    await expectBeeps(bytes, BEEPS);
    expect(warnings).toEqual([expect.stringContaining('The sound is damaged')]);
  });
});

test('an export that lacks the capture’s sound says so', async () => {
  const undecodable = await transcode(await makeCapture(`${GROUPS} -c:a adpcm_ima_qt a.mov`));
  expect(undecodable.notes).toEqual(['The export has no sound: adpcm_ima_qt cannot be decoded here.']);
  const short = await makeCapture(`${GROUPS} -af atrim=end=0.5 a.mp4`);
  expect((await transcode(short, { stretches: [[30, 10]] })).notes).toEqual([expect.stringContaining('is silent')]);
});

test('a failure of the pictures or of the sink is the export’s', async () => {
  const source = await makeCapture(`${GROUPS} -c:a pcm_s16le a.mov`);
  const pictures = async function* () {
    yield new Uint8Array(96 * 96);
    throw new Error('cancelled');
  };
  await expect(transcode(source, { movie: { pictures } })).rejects.toThrow('cancelled');
  await expect(transcode(source, { write: () => Promise.reject(new Error('disk full')) })).rejects.toThrow('disk full');
});
