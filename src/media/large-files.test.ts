import { expect, test } from 'vitest';
import { movieOf } from '../testing/movies.ts';
import { makeTape } from '../testing/tape.ts';
import { bodiesAt } from './matroska/elements.ts';
import { matroskaWriter } from './matroska/writer.ts';
import { readIndex } from './mp4/file-index.ts';
import { mp4Writer } from './mp4/writer.ts';

const [PACKET, LENGTH] = [2 ** 27, 51];
const AVCC = Uint8Array.of(1, 0x42, 0xe0, 0x1f, 0xff, 0xe0, 0);

/** Joins over 4 GB of packets, and keeps only the first bytes of the writes beyond the file's first megabyte. */
async function joined(writer) {
  const tape = makeTape({ width: 16, height: 16 });
  const movie = movieOf({ ...tape, format: { ...tape.format, rate: [25, 1] }, length: LENGTH });
  const [head, starts] = [new Uint8Array(2 ** 20), new Map()];
  async function* packets() {
    // It claims a size that it does not have, so that nothing large is copied.
    const data = Object.defineProperties(new Uint8Array(8), {
      length: { value: PACKET },
      byteLength: { value: PACKET },
    });
    for (let n = 0; n < LENGTH; n++) yield { n, key: true, data, setup: { codec: 'avc1.42e01f', description: AVCC } };
  }
  const write = async (bytes, position) => {
    if (position < head.length) head.set(bytes.subarray(0, head.length - position), position);
    starts.set(position, bytes.slice(0, 2048));
  };
  return { head, starts, ...(await writer.join(movie, packets(), { write })) };
}

const number = (bytes) => bytes.reduce((value, byte) => 256 * value + byte, 0);

test('an MP4 over 4 GB indexes its last frame', async () => {
  const { head } = await joined(mp4Writer);
  const mdat = Buffer.from(head).indexOf('mdat') - 4;
  const size = mdat + 16 + LENGTH * PACKET;
  expect([number(head.subarray(mdat, mdat + 4)), number(head.subarray(mdat + 8, mdat + 16))]).toEqual([1, size - mdat]);
  const { video, warnings } = await readIndex({ size, slice: (from, to) => new Blob([head.slice(from, to)]) });
  expect([video.table.offsets.length, video.table.offsets.at(-1), warnings]).toEqual([LENGTH, size - PACKET, []]);
});

test('an MKV over 4 GB has cues that lead to its clusters', async () => {
  const { head, starts, bytes } = await joined(matroskaWriter);
  const [segment] = bodiesAt(head, 'Segment');
  const origin = segment.byteOffset;
  expect(number(head.subarray(origin - 7, origin))).toBe(bytes - origin);
  const at = (position) => starts.get(origin + number(position));
  const cues = at(bodiesAt(segment, 'SeekHead', 'Seek', 'SeekPosition')[0]);
  const last = bodiesAt(cues, 'Cues', 'CuePoint', 'CueTrackPositions', 'CueClusterPosition').at(-1);
  expect(number(last)).toBeGreaterThan(2 ** 32);
  expect(bodiesAt(at(last), 'Cluster', 'Timestamp').map(number)).toEqual([2000]);
});
