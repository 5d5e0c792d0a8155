// Lets packets from different encoders share a track, which ISO/IEC 14496-15 allows under the sample entry `avc3`.
import { concatenated } from '../concatenated.ts';
import type { Packet, Setup } from '../movie.ts';
import type { Bytes } from '../packets.ts';
import { typeOf } from './nal-unit.ts';
import { lengthBytesOf, unitsOf } from './stream.ts';

const DELIMITER = 9;
/** Places in an avcC record. */
const [PROFILE, LEVEL, LENGTH_BYTES, SPS_COUNT] = [1, 3, 4, 5];

/** The sequence parameter sets of an avcC record, and then its picture parameter sets. */
function parameterSets(avcC: Uint8Array): Uint8Array[] {
  const units = [];
  let at = SPS_COUNT;
  for (const mask of [31, 255]) {
    for (let count = avcC[at++] & mask; count > 0; count--) {
      const length = 256 * avcC[at] + avcC[at + 1];
      units.push(avcC.subarray(at + 2, (at += 2 + length)));
    }
  }
  return units;
}

const framed = (units: readonly Uint8Array[]): Bytes =>
  concatenated(units.flatMap((unit) => [Uint8Array.from([24, 16, 8, 0], (shift) => unit.length >> shift), unit]));

/** Puts each encoder's parameter sets before its key frames. The track states the most demanding profile. */
export function withParameterSetsInBand(setups: readonly Setup[]): (packet: Packet) => Packet {
  const demand = ({ description }: Setup): number => 256 * description[PROFILE] + description[LEVEL];
  const [{ codec, description }] = setups.toSorted((a, b) => demand(b) - demand(a));
  const shared = { codec: codec.replace('avc1', 'avc3'), description: description.with(LENGTH_BYTES, 0xff) };
  return (packet) => {
    const own = packet.setup.description;
    const units = unitsOf(packet.data, lengthBytesOf(own));
    if (packet.key) units.splice(typeOf(units[0]) === DELIMITER ? 1 : 0, 0, ...parameterSets(own));
    return { ...packet, data: framed(units), setup: shared };
  };
}
