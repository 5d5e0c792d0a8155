import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GROUPS, makeCapture } from '../../testing/captures.ts';
import { decodeSound, ffmpeg, ffprobe } from '../../testing/ffmpeg.ts';
import { packetReader } from '../packets.ts';
import { openSound } from '../sound/packet-sound.ts';
import { readIndex } from './file-index.ts';
import { readVideoEntry } from './video-entry.ts';

const FRAGMENTED = `${GROUPS} -movflags frag_keyframe+empty_moov a.mp4`;

test.each([
  ...['u8', 's8', 's16le', 's16be', 's24le', 's24be', 's32le', 's32be', 'f32le', 'f64be', 'alaw', 'mulaw'].map(
    (kind) => [kind, 44100],
  ),
  ['s24le', 96000],
  ['f32be', 96000],
])('pcm_%s at %i Hz equals ffmpeg’s', async (kind, sampleRate) => {
  const inputs = `-f lavfi -i color=s=16x16 -f lavfi -i aevalsrc=sin(999*t)|cos(70*t)/2:s=${sampleRate}`;
  const bytes = await ffmpeg(`${inputs} -t 0.1 -c:v mjpeg -c:a pcm_${kind} a.mov`);
  const file = new Blob([bytes]);
  const [{ sound, table, edits }] = (await readIndex(file)).sounds;
  const track = await openSound(sound, { ...table, edits, reader: () => packetReader(file, table) }, []);
  expect(track).toMatchObject({ codec: `pcm_${kind}`, sampleRate, channels: 2 });
  const samples = [];
  for await (const { planes } of track.blocks(0, 1)) planes[0].forEach((left, at) => samples.push(left, planes[1][at]));
  const expected = await decodeSound(bytes);
  expect(samples.length).toBe(expected.length);
  expect(Math.max(...samples.map((sample, at) => Math.abs(sample - expected[at])))).toBeLessThan(1e-6);
  expect(table.times.length).toBeLessThan(10);
});

test('the fragments after a ruined one are found', async () => {
  const bytes = await makeCapture(FRAGMENTED);
  const offsets = (await ffprobe(bytes, '-select_streams v -show_packets')).packets.map(({ pos }) => +pos);
  bytes.fill(0xff, offsets[11], offsets[13]);
  const { video, warnings } = await readIndex(new Blob([bytes]));
  expect(video.table.offsets).toEqual([...offsets.slice(0, 12), ...offsets.slice(24)]);
  expect(warnings).toEqual([expect.stringContaining('index')]);
});

test('a file that was never finished is refused', async () => {
  const bytes = await makeCapture(`${GROUPS} a.mp4`);
  await expect(readIndex(new Blob([bytes.subarray(0, 9000)]))).rejects.toThrow('no index');
});

test.each([`${GROUPS} a.mp4`, `${GROUPS} -c:a pcm_s24le a.mov`, FRAGMENTED])(
  'truncated and altered indexes are read or refused: %s',
  async (flags) => {
    const whole = await makeCapture(`-t 0.6 ${flags}`);
    const start = Buffer.from(whole).indexOf('moov') - 4;
    const change = fc.tuple(fc.nat(1900), fc.oneof(fc.constantFrom(0, 1, 255), fc.nat(255)));
    const cuts = fc.option(fc.integer({ min: start, max: whole.length }), { nil: undefined, freq: 2 });
    await fc.assert(
      fc.asyncProperty(fc.array(change, { maxLength: 12 }), cuts, async (changes, cut) => {
        const bytes = whole.slice(0, cut);
        for (const [at, value] of changes) bytes[start + at] = value;
        try {
          const { video } = await readIndex(new Blob([bytes]));
          expect(video.table.offsets.at(-1) + video.table.sizes.at(-1)).toBeLessThanOrEqual(bytes.length);
          readVideoEntry(video, new Uint8Array());
        } catch (error) {
          if (error.name !== 'Refusal') throw error;
        }
      }),
      { seed: 1, numRuns: 500, endOnFailure: true },
    );
  },
);
