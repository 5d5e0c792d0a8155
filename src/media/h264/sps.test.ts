import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GROUPS, makeCapture } from '../../testing/captures.ts';
import { readIndex } from '../mp4/file-index.ts';
import { find } from '../mp4/boxes.ts';
import { packetReader } from '../packets.ts';
import { payloadOf, unitOf } from './nal-unit.ts';
import { retag } from './retag.ts';
import { h264Bitstream, h264Tags } from './stream.ts';

const file = new Blob([
  await makeCapture(
    `-t 0.1 -an -vf setsar=12/11 -colorspace bt470bg -flags +ildct ${GROUPS}:bff=1:cqm=jvt:chromaloc=1 a.mp4`,
  ),
]);
const { video } = await readIndex(file);
const avcC = find(video.entries[0].body.subarray(78), 'avcC');
const packet = await packetReader(file, video.table)(0);

test('a stream’s tags are read', () => {
  const tags = { pixelAspect: [12, 11], matrix: 'bt601', range: 'limited', siting: 'center', fieldOrder: 'bff' };
  expect(h264Tags(avcC, packet).stated).toMatchObject(tags);
});

test('new tags replace the old and leave the rest', () => {
  const tags = { pixelAspect: [352, 413], matrix: 'bt709', primaries: 'bt709', transfer: 'srgb' };
  const { stated } = h264Tags(retag(avcC, tags, { range: 'full' }), packet);
  expect(stated).toEqual({ ...tags, range: 'full', siting: 'center', fieldOrder: 'bff' });
});

test('escaping is reversible', () => {
  fc.assert(
    fc.property(fc.uint8Array({ max: 4 }), (payload) => void expect(payloadOf(unitOf(0x67, payload))).toEqual(payload)),
    { seed: 1, numRuns: 500 },
  );
});

test('truncated and altered headers are survived', () => {
  const spoilt = (bytes) =>
    fc
      .tuple(fc.nat(bytes.length), fc.array(fc.tuple(fc.nat(47), fc.nat(255))))
      .map(([cut, changes]) => Object.assign(bytes.slice(0, cut % 2 ? cut : undefined), Object.fromEntries(changes)));
  fc.assert(
    fc.property(spoilt(avcC), spoilt(packet), (record, data) => {
      expect([undefined, 'tff', 'bff', 'progressive']).toContain(h264Tags(record, data).stated.fieldOrder);
      expect(h264Bitstream(record).asEntry(data).length).toBeGreaterThanOrEqual(data.length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
