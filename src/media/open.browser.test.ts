import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { BEEPS, beepTimes, GROUPS, makeCapture } from '../testing/captures.ts';
import { decodePictures, decodeSound, ffmpeg, ffprobe } from '../testing/ffmpeg.ts';
import { fieldCodedH264, fieldLevel } from '../testing/field-coded.ts';
import { concat } from './bytes.ts';
import { matroskaStream } from './matroska/reader.ts';
import { demuxProgram } from './mpeg/program.ts';
import { mpegStream } from './mpeg/reader.ts';
import { transportDemux } from './mpeg/transport.ts';
import { openCapture } from './open.ts';
import { conform } from './sound/conform.ts';
import { openStream } from './stream/reader.ts';

const MPEG2 = '-c:v mpeg2video -g 12 -bf 2 -q:v 4 -sc_threshold 1e9';
const PCM = '-c:a pcm_s16le';
const HUFFYUV = `-c:v huffyuv -pix_fmt yuv422p ${PCM}`;
const DV = '-vf scale=720:576:flags=neighbor,setfield=bff -c:v dvvideo -pix_fmt yuv420p -t 0.48';

const made = new Map();
/** A copy of the file that these flags make. */
async function record(flags, options) {
  const key = JSON.stringify([flags, options]);
  if (!made.has(key)) made.set(key, await makeCapture(flags, options));
  return made.get(key).slice();
}

const open = (...files) => openCapture(...files.map((bytes, at) => new File([bytes], `part${at + 1}`)));
const count = (length, from = 0) => Array.from({ length }, (_, n) => from + n);
const text = (bytes) => new TextDecoder('latin1').decode(bytes);
const placeOf = async (bytes, packet) => +(await ffprobe(bytes, '-select_streams v -show_packets')).packets[packet].pos;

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

async function listen({ soundTracks, length, format }, track = 0, sampleRate = 48000) {
  const timeline = [{ start: 0, duration: (length * format.rate[1]) / format.rate[0] }];
  const pieces = [];
  for await (const [left] of conform(soundTracks[track].blocks, timeline, { sampleRate, channels: 2 }))
    pieces.push([...left]);
  return Float32Array.from(pieces.flat());
}

async function expectBeeps(capture, times = BEEPS, track = 0) {
  const heard = beepTimes(await listen(capture, track), 48000, 1);
  expect(heard.map((time) => times.find((due) => Math.abs(due - time) < 0.012) ?? time)).toEqual(times);
}

const twice = (times, step = 1.6) => [...times, ...times.map((time) => time + step)];

afterEach(() => vi.unstubAllGlobals());

describe('pictures equal ffmpeg’s, forwards and after seeks, and the sound is in step', () => {
  test.each([
    [`${HUFFYUV} a.avi`, 'yuv422p'],
    ['-c:v utvideo -c:a ac3 a.avi', 'yuv420p'],
    ['-c:v rawvideo -pix_fmt uyvy422 -c:a pcm_u8 -ac 1 a.avi', 'yuv422p'],
    ['-c:v mjpeg -pix_fmt yuvj422p -c:a adpcm_ms a.avi', 'yuvj422p'],
    ['-c:v ffv1 -g 12 -pix_fmt yuv411p -c:a mp2 a.avi', 'yuv411p'],
    ['-c:v ffv1 -level 3 -pix_fmt yuv422p10le -c:a flac a.mkv', 'yuv422p10le'],
    [`${GROUPS}:open-gop=1 -c:a opus -strict -2 a.mkv`, 'yuv420p'],
    [`${MPEG2} -c:a eac3 a.mkv`, 'yuv420p'],
    ['-c:v libvpx -deadline realtime -g 12 -auto-alt-ref 0 -c:a libvorbis -live 1 a.webm', 'yuv420p'],
    ['-c:v v210 -c:a pcm_s24be a.mov', 'yuv422p10le'],
    ['-c:v prores -c:a ac3 a.mov', 'yuv422p10le'],
    [`${MPEG2} -c:a ac3 -f dvd a.vob`, 'yuv420p'],
    [`${MPEG2} -c:a pcm_s16be -f vob a.vob`, 'yuv420p'],
    ['-c:v mpeg1video -bf 2 -c:a mp2 a.mpg', 'yuv420p'],
    [`${GROUPS} -c:a mp2 -f vob a.mpg`, 'yuv420p'],
    [`${MPEG2} -pix_fmt yuv422p -c:a mp2 a.ts`, 'yuv422p'],
    [`${GROUPS}:open-gop=1 -c:a aac a.ts`, 'yuv420p'],
    [`${GROUPS} -c:a ac3 -output_ts_offset 95441.5 a.m2ts`, 'yuv420p'],
  ])('%s', async (flags, pixels) => {
    const bytes = await record(flags);
    const reference = await decodePictures(bytes, pixels);
    using capture = await open(bytes);
    expect(capture.format).toMatchObject({ width: 96, height: 64, rate: [25, 1] });
    expect(await identify(capture, reference, [39, 22, 11, 12])).toEqual([39, 22, 11, 12]);
    expect(await identify(capture, reference)).toEqual(count(40));
    await expectBeeps(capture);
    expect(capture.warnings).toEqual([]);
  });

  test.each([`${GROUPS}:open-gop=1 -c:a aac a.mp4`, `${GROUPS} -c:a aac a.ts`])(
    'without WebCodecs: %s',
    async (flags) => {
      const bytes = await record(flags);
      const lacking = { isConfigSupported: () => Promise.resolve({ supported: false }) };
      vi.stubGlobal('VideoDecoder', lacking).stubGlobal('AudioDecoder', lacking);
      using capture = await open(bytes);
      expect(await identify(capture, await decodePictures(bytes), [35, 23, ...count(40)])).toEqual([
        35,
        23,
        ...count(40),
      ]);
      await expectBeeps(capture);
      expect(capture.warnings).toEqual([]);
    },
  );

  test.each(['a.ts', 'a.mkv', 'a.mp4'])('fields that are coded as pictures are paired in %s', async (name) => {
    const stamped = await ffmpeg('-f h264 -i raw -c copy -bsf:v setts=ts=N/50/TB in.mp4', { raw: fieldCodedH264(20) });
    using capture = await open(await ffmpeg(`-i in.mp4 -c copy ${name}`, { 'in.mp4': stamped }));
    expect(capture).toMatchObject({ length: 20, format: { height: 64, rate: [25, 1], fieldOrder: 'bff' } });
    for (const n of [19, 9, ...count(20)]) {
      const picture = await capture.picture(n);
      expect([picture[64], picture[0]]).toEqual([fieldLevel(2 * n), fieldLevel(2 * n + 1)]);
    }
    expect(capture.warnings).toEqual([]);
  });
});

describe('DV', () => {
  const FRAME = 144000;
  const beeps = BEEPS.slice(0, 2);

  test('its own sound equals ffmpeg’s', async () => {
    const bytes = await record(`${DV} a.dv`);
    using capture = await open(bytes.subarray(1000));
    expect(capture.format).toMatchObject({ height: 576, siting: 'top_left', fieldOrder: 'bff' });
    const [ours, theirs] = [await listen(capture), await decodeSound(bytes)];
    expect(ours).toEqual(theirs.filter((_, at) => at % 2 === 0).subarray(1920, 1920 + ours.length));
  });

  test('its shape is the one that its frames state', async () => {
    using capture = await open(await record(`${DV} -vf scale=720:576,setdar=16/9 -t 0.12 a.dv`));
    expect(capture.format.pixelAspect).toEqual([64, 45]);
  });

  test('12-bit sound is two tracks, which equal ffmpeg’s', async () => {
    const bytes = (await record(`${DV} a.dv`, { sampleRate: 32000 })).subarray(0, 2 * FRAME);
    const noise = fc.sample(fc.nat(255), { seed: 1, numRuns: 1009 }).map((byte) => (byte === 0x80 ? 0 : byte));
    for (let at = 0; at < bytes.length; at += 80) {
      if (bytes[at] >> 5 !== 3) continue;
      if (bytes[at + 3] === 0x50) bytes[at + 7] |= 1;
      bytes.set(noise.slice(at % 937, (at % 937) + 72), at + 8);
    }
    using capture = await open(bytes);
    for (const track of [0, 1]) {
      const theirs = new Float32Array(
        (await ffmpeg(`-i a.dv -map 0:a:${track} -f f32le out`, { 'a.dv': bytes })).buffer,
      );
      expect(await listen(capture, track, 32000)).toEqual(theirs.filter((_, at) => at % 2 === 0));
    }
  });

  test('the sample rate changes, and bytes are lost', async () => {
    const [slow, fast] = [await record(`${DV} a.dv`, { sampleRate: 32000 }), await record(`${DV} a.dv`)];
    using capture = await open(concat([slow.subarray(0, 6 * FRAME), slow.subarray(6 * FRAME + 999), fast]));
    await expectBeeps(capture, twice(beeps, slow.length / FRAME / 25));
    expect(capture.length).toBe((slow.length + fast.length) / FRAME);
  });

  test('type-1 AVI has its sound among its pictures', async () => {
    const bytes = await ffmpeg('-i a.dv -an -c copy a.avi', { 'a.dv': await record(`${DV} a.dv`) });
    const typeOne = text(bytes).matchAll(/vids|00dc/g);
    for (const { 0: tag, index } of typeOne)
      bytes.set(new TextEncoder().encode(tag === 'vids' ? 'iavs' : '00__'), index);
    using capture = await open(bytes);
    await expectBeeps(capture, beeps);
  });
});

describe('timing', () => {
  test.each([`${HUFFYUV} a.avi`, `${GROUPS} -c:a flac a.mkv`, `${GROUPS} -c:a mp2 a.ts`])(
    'lost frames are held over: %s',
    async (flags) => {
      const bytes = await record(`-vf select='not(between(n,3,5))' ${flags}`);
      using capture = await open(bytes);
      const reference = await decodePictures(bytes, flags.endsWith('avi') ? 'yuv422p' : 'yuv420p');
      expect(await identify(capture, reference)).toEqual([0, 1, 2, 2, 2, 2, ...count(34, 3)]);
      await expectBeeps(capture);
    },
  );

  test.each([
    [`${MPEG2} -c:a ac3 -f dvd a.vob`, `${MPEG2} -c:a mp2 -ar 44100 -f dvd a.vob`],
    [`${GROUPS} -c:a aac a.ts`, `${GROUPS} -c:a aac -ar 32000 -ac 1 -output_ts_offset 500 -mpegts_start_pid 900 a.ts`],
    [`${GROUPS} -c:a flac a.mkv`, `${GROUPS} -c:a flac a.mkv`],
  ])('a new clock and new sound follow on: %s', async (early, late) => {
    const bytes = await record(early);
    using capture = await open(concat([bytes, await record(late)]));
    expect(await identify(capture, await decodePictures(bytes))).toEqual([...count(40), ...count(40)]);
    await expectBeeps(capture, twice(BEEPS));
  });

  test.each([
    [`${MPEG2} -c:a ac3 -f dvd a.vob`, (file) => mpegStream(file, 'mpg', demuxProgram)],
    [`${GROUPS}:open-gop=1 -c:a aac a.ts`, (file, bytes) => mpegStream(file, 'ts', transportDemux(bytes))],
    [`${GROUPS} -c:a flac a.mkv`, matroskaStream],
  ])('sections join without a seam, across new clocks: %s', async (flags, streamOf) => {
    const bytes = await record(flags);
    const stream = await streamOf(new Blob([bytes, bytes, bytes, bytes]), bytes);
    using capture = await openStream('tape', { ...stream, sectionBytes: 2 * Math.round(0.35 * bytes.length) });
    const frames = [150, 41, 79, ...count(160)];
    expect(capture.length).toBe(160);
    expect(await identify(capture, await decodePictures(bytes), frames)).toEqual(frames.map((n) => n % 40));
    await expectBeeps(capture, twice(twice(BEEPS), 3.2));
    expect(capture.warnings).toEqual([]);
  });

  test('a stream that starts in the middle of an open group starts at the next key', async () => {
    const bytes = await record(`${MPEG2} -pix_fmt yuv422p -c:a mp2 a.ts`);
    using capture = await open(bytes.subarray((await placeOf(bytes, 3)) + 77));
    expect(await identify(capture, await decodePictures(bytes, 'yuv422p'))).toEqual(count(28, 12));
    await expectBeeps(
      capture,
      BEEPS.slice(2).map((time) => time - 0.48),
    );
  });

  test('sound that AVI cuts without regard to its frames plays as ffmpeg plays it', async () => {
    const coded = await record('-vn -c:a mp2 -b:a 128k a.mp2');
    // The bytes pass for PCM of 16000 a second, until the header says what they are.
    const flags = '-i a.avi -f u8 -ar 16000 -i a.mp2 -map 0:v -map 1 -c copy b.avi';
    const bytes = await ffmpeg(flags, { 'a.avi': await record(`${HUFFYUV} a.avi`), 'a.mp2': coded });
    bytes.set([0x50, 0, 2, 0, 0x80, 0xbb], text(bytes).lastIndexOf('strf') + 8);
    using capture = await open(bytes);
    const [ours, theirs] = [await listen(capture), await decodeSound(coded)];
    expect(Math.max(...ours.map((sample, at) => Math.abs(sample - theirs[2 * at])))).toBeLessThan(0.001);
  });

  test.each([`${PCM} a.avi`, `${PCM} a.mkv`, '-c:a ac3 a.ts'])(
    'each of two sound tracks keeps its own time: %s',
    async (flags) => {
      const video = flags.endsWith('avi') ? '-c:v mjpeg' : MPEG2;
      using capture = await open(await record(`-map 0 -map 1 -map 1 -filter:a:1 adelay=40:all=1 ${video} ${flags}`));
      await expectBeeps(capture);
      await expectBeeps(
        capture,
        BEEPS.map((time) => time + 0.04),
        1,
      );
    },
  );
});

describe('several files', () => {
  test('a VOB that is cut at any byte is whole again', async () => {
    const bytes = await record(`${MPEG2} -c:a ac3 -f dvd a.vob`);
    using capture = await open(bytes.subarray(0, 30001), bytes.subarray(30001));
    expect(await identify(capture, await decodePictures(bytes))).toEqual(count(40));
    expect(capture.warnings).toEqual([]);
  });

  test('AVIs play one after another', async () => {
    const bytes = await record(`${HUFFYUV} a.avi`);
    using capture = await open(bytes, bytes, bytes, bytes);
    expect(await identify(capture, await decodePictures(bytes, 'yuv422p'), [159, 0, 40, 119])).toEqual([39, 0, 0, 39]);
    await expectBeeps(capture, twice(twice(BEEPS), 3.2));
  });

  test('a file of another kind of picture is refused by name', async () => {
    const files = [await record(`${HUFFYUV} a.avi`), await record(`${GROUPS} -c:a aac a.ts`)];
    await expect(open(...files)).rejects.toThrow(/^part2: it is 96x64 4:2:0 .* cannot follow part1/);
  });
});

describe('damage', () => {
  const FILES = [
    [`${HUFFYUV} a.avi`, 'yuv422p'],
    [`${GROUPS} -c:a flac a.mkv`, 'yuv420p'],
    [`${MPEG2} -c:a ac3 -f dvd a.vob`, 'yuv420p'],
    [`${GROUPS} -c:a aac a.ts`, 'yuv420p'],
  ];

  test.each(FILES)('a ruined middle costs no time: %s', async (flags, pixels) => {
    const bytes = await record(flags);
    const reference = await decodePictures(bytes, pixels);
    using capture = await open(bytes.fill(0xff, 0.4 * bytes.length, 0.47 * bytes.length));
    const shown = await identify(capture, reference);
    expect([...shown.slice(0, 9), ...shown.slice(36)]).toEqual([...count(9), ...count(4, 36)]);
    expect(beepTimes(await listen(capture), 48000, 1).at(-1)).toBeCloseTo(BEEPS.at(-1), 1.8);
    expect(capture.warnings.join()).toContain('damaged');
  });

  test.each(FILES)('a truncated file is read as far as it goes: %s', async (flags, pixels) => {
    const bytes = await record(flags);
    using capture = await open(bytes.subarray(0, Math.round(0.75 * bytes.length) + 1001));
    expect(await identify(capture, await decodePictures(bytes, pixels), count(21))).toEqual(count(21));
    expect(capture.warnings.join()).toContain('cut short');
  });

  test.each([...FILES.map(([flags]) => flags), `${DV} -t 0.12 a.dv`])(
    'an altered file is read or refused: %s',
    async (flags) => {
      const whole = await record(flags);
      const change = fc.tuple(fc.oneof(fc.nat(700), fc.nat(whole.length)), fc.nat(255));
      await fc.assert(
        fc.asyncProperty(
          fc.array(change, { maxLength: 30, size: 'max' }),
          fc.nat(2 * whole.length),
          async (changes, end) => {
            const bytes = whole.slice(0, end);
            for (const [at, value] of changes) bytes[at] = value;
            try {
              using capture = await open(bytes);
              for (const n of [0, capture.length >> 1, capture.length - 1])
                expect((await capture.picture(n)).length).toBeGreaterThan(0);
              for await (const { planes } of capture.soundTracks[0]?.blocks?.(0, 2) ?? [])
                expect(planes).not.toEqual([]);
            } catch (error) {
              if (error.name !== 'Refusal') throw error;
            }
          },
        ),
        { seed: 3, numRuns: 10, endOnFailure: true },
      );
    },
  );
});
