import fc from 'fast-check';
import { BufferTarget, CanvasSource, Mp4OutputFormat, Output } from 'mediabunny';
import { describe, expect, test } from 'vitest';
import { GROUPS, makeCapture } from '../../testing/captures.ts';
import { decodePictures, ffmpeg, ffprobe } from '../../testing/ffmpeg.ts';
import { openCapture } from '../open.ts';

const open = (bytes) => openCapture(new File([bytes], 'tape.mp4'));
const count = (length, from = 0) => Array.from({ length }, (_, n) => from + n);
const text = (bytes) => new TextDecoder('latin1').decode(bytes);
const boxAt = (bytes, type) => text(bytes).lastIndexOf(type) + 4;
const videoPackets = async (bytes) =>
  (await ffprobe(bytes, '-select_streams v -show_packets')).packets.map(({ pos, size }) => [+pos, +pos + +size]);

/** For each frame asked for, which of ffmpeg's pictures it equals, or -1. */
async function identify(capture, reference, frames = count(capture.length)) {
  const all = text(reference);
  const numbers = [];
  for (const n of frames) {
    const picture = text(await capture.picture(n));
    numbers.push(count(all.length / picture.length).findIndex((at) => all.startsWith(picture, at * picture.length)));
  }
  return numbers;
}

describe('pictures equal ffmpeg’s, forwards and after seeks', () => {
  test.each([
    ['B-frames, index last', `${GROUPS} a.mp4`, {}],
    ['index first, negative delays', `${GROUPS} -movflags faststart+negative_cts_offsets a.mp4`, {}],
    ['open groups', `${GROUPS}:open-gop=1 a.mp4`, {}],
    ['gradual refresh', '-c:v libx264 -x264-params keyint=12:intra-refresh=1:bframes=0 a.mp4', {}],
    ['fragments', `${GROUPS} -movflags frag_keyframe+empty_moov+delay_moov a.mp4`, {}],
    ['fragments after a first part', `${GROUPS} -movflags frag_keyframe+default_base_moof a.mp4`, {}],
    ['bottom field first', `-flags +ildct+ilme ${GROUPS}:bff=1 a.mp4`, { fieldOrder: 'bff' }],
    [
      'top field first with HRD',
      `-top 1 -flags +ildct -maxrate 1M -bufsize 1M ${GROUPS}:tff=1:nal-hrd=vbr a.mp4`,
      { fieldOrder: 'tff' },
    ],
    ['10-bit 4:2:2', `${GROUPS} -pix_fmt yuv422p10le a.mov`, { layout: '4:2:2' }, 'yuv422p10le'],
    ['tags', `${GROUPS} -vf setsar=10/11 -colorspace bt709 a.mp4`, { pixelAspect: [10, 11], matrix: 'bt709' }],
  ])('%s', async (_, flags, format, pixels = 'yuv420p') => {
    const bytes = await makeCapture(flags);
    const reference = await decodePictures(bytes, pixels);
    using capture = await open(bytes);
    expect(capture.format).toMatchObject({ width: 96, height: 64, rate: [25, 1], ...format });
    expect(await identify(capture, reference)).toEqual(count(40));
    for (const n of [39, 22, 12, 11, 25]) {
      using fresh = await open(bytes);
      expect(await identify(fresh, reference, [n])).toEqual([n]);
    }
    expect(capture.warnings).toEqual([]);
  });
});

test('VP9 equals ffmpeg’s too', async () => {
  const context = new OffscreenCanvas(96, 64).getContext('2d');
  const output = new Output({ format: new Mp4OutputFormat(), target: new BufferTarget() });
  const source = new CanvasSource(context.canvas, { codec: 'vp9', bitrate: 1e6, keyFrameInterval: 0.4 });
  output.addVideoTrack(source, { frameRate: 25 });
  await output.start();
  for (const n of count(24)) {
    context.fillStyle = `hsl(${15 * n} 80% 50%)`;
    context.fillRect(4 * n, 0, 4, 64);
    await source.add(n / 25, 1 / 25);
  }
  await output.finalize();
  const bytes = new Uint8Array(output.target.buffer);
  using capture = await open(bytes);
  expect(await identify(capture, await decodePictures(bytes), [23, 4, 12])).toEqual([23, 4, 12]);
});

test('overlapping reads at many places each get their own frame', async () => {
  const bytes = await ffmpeg(`-f lavfi -i testsrc2=s=48x32:d=12 ${GROUPS}:open-gop=1 a.mp4`);
  const reference = await decodePictures(bytes);
  using capture = await open(bytes);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(299), { maxLength: 16, size: 'max' }), async (frames) => {
      const pictures = await Promise.all(frames.map((n) => capture.picture(n)));
      pictures.forEach((picture, at) =>
        expect(text(picture)).toBe(text(reference.subarray(frames[at] * 2304, (frames[at] + 1) * 2304))),
      );
    }),
    { seed: 1, numRuns: 25 },
  );
  expect(capture.warnings).toEqual([]);
});

test('an I-frame with no recovery point is still a place to start', async () => {
  const bytes = await makeCapture(`${GROUPS}:open-gop=1 -bsf:v filter_units=remove_types=6 a.mp4`);
  using capture = await open(bytes);
  expect(await identify(capture, await decodePictures(bytes), [37, 13])).toEqual([37, 13]);
});

test('an index that calls every packet a key is not believed', async () => {
  const bytes = await makeCapture(`${GROUPS} a.mp4`);
  const reference = await decodePictures(bytes);
  bytes.set(new TextEncoder().encode('free'), boxAt(bytes, 'stss') - 4);
  using capture = await open(bytes);
  expect(await identify(capture, reference, [33, 7, 20])).toEqual([33, 7, 20]);
});

test('an edit list trims both ends', async () => {
  const whole = await makeCapture(`${GROUPS} -an a.mp4`);
  const bytes = await ffmpeg('-ss 0.28 -i a.mp4 -c copy b.mp4', { 'a.mp4': whole });
  new DataView(bytes.buffer).setUint32(boxAt(bytes, 'elst') + 8, 400);
  using capture = await open(bytes);
  expect(await identify(capture, await decodePictures(whole))).toEqual(count(10, 7));
});

test('the picture before lost frames is held', async () => {
  const bytes = await makeCapture(`${GROUPS} -vf select='not(between(n,3,5))' a.mp4`);
  using capture = await open(bytes);
  expect(await identify(capture, await decodePictures(bytes))).toEqual([0, 1, 2, 2, 2, 2, ...count(34, 3)]);
});

test.each([90, 180, 270])('a rotation of %i degrees is applied', async (angle) => {
  const upright = await makeCapture(`${GROUPS} -an -vf setsar=8/9 a.mp4`);
  const bytes = await ffmpeg(`-i a.mp4 -c copy -metadata:s:v rotate=${angle} b.mp4`, { 'a.mp4': upright });
  using capture = await open(bytes);
  expect(capture.format).toMatchObject(
    angle === 180 ? { width: 96, pixelAspect: [8, 9] } : { width: 64, pixelAspect: [9, 8] },
  );
  expect(await identify(capture, await decodePictures(bytes), [0, 17])).toEqual([0, 17]);
});

describe('damage', () => {
  test.each([
    ['overwritten packets', (bytes, [start, end]) => bytes.fill(0xff, start, end)],
    ['zeroed packets', (bytes, [start, end]) => bytes.fill(0, start, end)],
    ['slices that stop the decoder', (bytes, [start, end]) => bytes.fill(0x01, start + 5, end)],
  ])('%s cost no more than their group, and no time', async (_, spoil) => {
    const bytes = await makeCapture(`${GROUPS} a.mp4`);
    const reference = await decodePictures(bytes);
    for (const packet of (await videoPackets(bytes)).slice(14, 18)) spoil(bytes, packet);
    using capture = await open(bytes);
    const shown = await identify(capture, reference);
    expect([...shown.slice(0, 13), ...shown.slice(24)]).toEqual([...count(13), ...count(16, 24)]);
    expect(capture.warnings).toEqual([expect.stringContaining('The video is damaged at 0:00')]);
  });

  test('a ruined start shows the first good picture', async () => {
    const bytes = await makeCapture(`${GROUPS} a.mp4`);
    const reference = await decodePictures(bytes);
    bytes.fill(0, ...(await videoPackets(bytes))[0]);
    using capture = await open(bytes);
    expect(await identify(capture, reference, [0, 11, 12, 13])).toEqual([12, 12, 12, 13]);
  });

  test.each(['faststart', 'frag_keyframe+empty_moov'])(
    'a truncated file (%s) is read as far as it goes',
    async (flags) => {
      const bytes = await makeCapture(`${GROUPS} -movflags ${flags} a.mp4`);
      using capture = await open(bytes.subarray(0, (await videoPackets(bytes))[24][0] + 20));
      expect(await identify(capture, await decodePictures(bytes))).toEqual(count(24));
      expect(capture.warnings).toEqual([expect.stringContaining('cut short')]);
    },
  );

  test('an altered file is read to its end or refused', async () => {
    const whole = await makeCapture(`${GROUPS} -movflags faststart a.mp4`);
    const change = fc.tuple(fc.oneof(fc.nat(boxAt(whole, 'mdat')), fc.nat(whole.length)), fc.nat(255));
    await fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 4, maxLength: 30, size: 'max' }), async (changes) => {
        const bytes = whole.slice();
        for (const [at, value] of changes) bytes[at] = value;
        try {
          using capture = await open(bytes);
          for (const n of count(Math.min(capture.length, 40)))
            expect((await capture.picture(n)).length).toBeGreaterThan(0);
          for await (const { planes } of capture.soundTracks[0]?.blocks?.(0, 2) ?? []) expect(planes).not.toEqual([]);
        } catch (error) {
          if (error.name !== 'Refusal') throw error;
        }
      }),
      { seed: 2, numRuns: 40, endOnFailure: true },
    );
  });
});

test.each([
  ['-map 1:a a.mp4', 'tape.mp4: it has no video track.'],
  ['-c:v qtrle -t 0.1 a.mov', 'its video is coded as "rle"'],
])('%s is refused', async (flags, message) => {
  await expect(open(await makeCapture(flags))).rejects.toThrow(message);
});
