import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GROUPS, makeCapture } from '../testing/captures.ts';
import { indexAvi } from './avi/reader.ts';
import { indexDv, isDv } from './dv/reader.ts';
import { unpackSound } from './dv/sound.ts';
import { matroskaStream } from './matroska/reader.ts';
import { demuxProgram } from './mpeg/program.ts';
import { mpegStream } from './mpeg/reader.ts';
import { transportDemux } from './mpeg/transport.ts';
import { bufferedReader } from './packets.ts';
import { readSection, survey } from './stream/sections.ts';

async function readIndexed({ video, sounds }) {
  const packets = [];
  for (const track of [video, ...sounds]) {
    expect(track.times.every(Number.isFinite)).toBe(true);
    const read = track.reader();
    for (const index of track.times.keys()) packets.push(await read(index));
  }
  return packets;
}

async function readStream(stream) {
  const read = bufferedReader(stream.file, 2 ** 20);
  const packets = [];
  for (const section of await survey(stream)) {
    const { video, sounds } = await readSection(stream, section);
    expect([video, ...sounds].flat().every(({ time }) => Number.isFinite(time))).toBe(true);
    for (const { load } of [video, ...sounds].flat()) packets.push(await load(read));
  }
  return packets;
}

const PARSERS = {
  avi: async (file) => readIndexed(await indexAvi(file)),
  mkv: async (file) => readStream(await matroskaStream(file)),
  vob: async (file) => readStream(await mpegStream(file, 'mpg', demuxProgram)),
  ts: async (file, bytes) => readStream(await mpegStream(file, 'ts', transportDemux(bytes))),
  dv: async (file, bytes) =>
    isDv(bytes) ? (await readIndexed(await indexDv(file, bytes))).map((frame) => unpackSound(frame, 0)) : [],
};

test.each([
  ['avi', '-c:v ffv1 -aspect 4:3 -c:a mp2'],
  ['mkv', `${GROUPS} -c:a flac`],
  ['vob', '-c:v mpeg2video -bf 2 -map 0 -map 1 -map 1 -c:a:0 ac3 -c:a:1 pcm_s16be'],
  ['ts', `${GROUPS} -map 0 -map 1 -map 1 -c:a:0 aac -c:a:1 mp2`],
  ['dv', '-s 720x576 -t 0.12'],
])('a truncated, spliced or altered %s is parsed or refused', async (kind, flags) => {
  const whole = await makeCapture(`-t 0.6 ${flags} a.${kind}`, { size: '32x32' });
  expect((await PARSERS[kind](new Blob([whole]), whole)).length).toBeGreaterThan(0);

  const anywhere = fc.noBias(fc.nat(whole.length));
  const place = fc.oneof(
    fc.noBias(fc.nat(800)),
    anywhere,
    fc.nat(600).map((back) => whole.length - back),
  );
  const change = fc.tuple(place, fc.oneof(fc.constantFrom(0, 1, 255), fc.nat(255)), fc.constantFrom(1, 1, 1, 4, 300));
  const cut = fc.option(fc.tuple(anywhere, fc.oneof(anywhere, fc.constant(whole.length))), { freq: 2 });
  await fc.assert(
    fc.asyncProperty(fc.array(change, { maxLength: 20, size: 'max' }), cut, async (changes, gap) => {
      const altered = whole.slice();
      for (const [at, value, length] of changes) altered.fill(value, at, at + length);
      const file = new Blob(gap ? [altered.subarray(0, gap[0]), altered.subarray(gap[1])] : [altered]);
      await PARSERS[kind](file, new Uint8Array(await file.arrayBuffer())).catch((error) => {
        if (error.name !== 'Refusal') throw error;
      });
    }),
    { seed: 1, numRuns: 100, endOnFailure: true },
  );
});
