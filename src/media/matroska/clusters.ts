import { type Bytes, viewOf } from '../bytes.ts';
import { bufferedReader, LARGEST_PACKET, search } from '../packets.ts';
import { type Header, LONGEST_HEADER, readHeader, readUnsigned, readVint } from './ebml.ts';
import { ID, KEY_FLAG } from './ids.ts';

export interface Block {
  /** Where its cluster starts. */
  readonly cluster: number;
  readonly track: number;
  readonly ticks: number;
  key: boolean;
  /** Where its packets lie. A laced block has several. */
  readonly packets: readonly { offset: number; size: number }[];
}

const [XIPH_LACING, FIXED_LACING] = [1, 2];
/** Enough for an element's header and that of a block, and for the sizes of a lace. */
const [PEEK, LONGEST_LACING] = [32, 4096];
const ENTERED = new Set<number>([ID.Segment, ID.Cluster, ID.BlockGroup]);
// prettier-ignore
const SKIPPED = new Set<number>([
  ID.EBML, ID.Void, ID.CRC32, ID.SeekHead, ID.Info, ID.Tracks, ID.Cues, ID.Tags, ID.Chapters, ID.Attachments,
  ID.Position, ID.PrevSize, ID.BlockAdditions, ID.BlockDuration, ID.ReferencePriority, ID.ReferenceBlock,
  ID.CodecState, ID.DiscardPadding,
]);

/** The timestamp of the cluster that `bytes` start with, if they do. */
export function clusterTicks(bytes: Bytes): number | undefined {
  const cluster = bytes[1] === 0x43 ? readHeader(bytes) : undefined;
  if (cluster?.id !== ID.Cluster) return undefined;
  let [at, child] = [cluster.length, readHeader(bytes, cluster.length)];
  if (child?.id === ID.CRC32) child = readHeader(bytes, (at += child.length + child.size));
  if (child?.id !== ID.Timestamp || child.size > 8) return undefined;
  return readUnsigned(bytes.subarray(at + child.length, at + child.length + child.size));
}

export function findCluster(file: Blob, from: number, to: number): Promise<number | undefined> {
  return search(file, [from, to], ID.Cluster >>> 24, (bytes) => clusterTicks(bytes) !== undefined);
}

/** The sizes of a lace's packets and the length of that list, from the start of `room` bytes. */
function readLacing(bytes: Bytes, lacing: number, room: number): { sizes: number[]; length: number } | undefined {
  const count = bytes[0] + 1;
  const sizes: number[] = [];
  let at = 1;
  while (sizes.length < count - 1) {
    if (lacing === FIXED_LACING) sizes.push((room - 1) / count);
    else if (lacing === XIPH_LACING) {
      let size = 0;
      do size += bytes[at];
      while (bytes[at++] === 255);
      sizes.push(size);
    } else {
      const vint = readVint(bytes, at);
      if (!vint) return undefined;
      at += vint.length;
      // All but the first are differences, biased to be unsigned.
      sizes.push(vint.value + (sizes.length > 0 ? sizes[sizes.length - 1] - 2 ** (7 * vint.length - 1) + 1 : 0));
    }
  }
  sizes.push(room - at - sizes.reduce((sum, size) => sum + size, 0));
  return sizes.every((size) => Number.isInteger(size) && size >= 0) ? { sizes, length: at } : undefined;
}

/** Lists the blocks from the cluster at `from` up to `to`, and where there is damage. It reads no packets. */
export async function listBlocks(
  file: Blob,
  tracks: ReadonlySet<number>,
  from: number,
  to: number,
): Promise<{ blocks: Block[]; damage: number[] }> {
  const read = bufferedReader(file, 2 ** 16);
  const blocks: Block[] = [];
  const damage: number[] = [];
  let cluster = { offset: from, end: from, ticks: NaN };
  let group: { referenced: boolean; block?: Block } = { referenced: false };

  async function readBlock({ id, size }: Header, start: number): Promise<Block | undefined> {
    const bytes = await read(start, Math.min(size, PEEK));
    const track = readVint(bytes, 0);
    if (!track || !tracks.has(track.value) || size < track.length + 3 || Number.isNaN(cluster.ticks)) return undefined;
    const flags = bytes[track.length + 2];
    const [first, room, lacing] = [start + track.length + 3, size - track.length - 3, (flags >> 1) & 3];
    const lace = lacing
      ? readLacing(await read(first, Math.min(room, LONGEST_LACING)), lacing, room)
      : { sizes: [room], length: 0 };
    if (!lace) return undefined;
    let end = first + lace.length;
    return {
      cluster: cluster.offset,
      track: track.value,
      ticks: cluster.ticks + viewOf(bytes).getInt16(track.length),
      key: id === ID.Block ? !group.referenced : (flags & KEY_FLAG) > 0,
      packets: lace.sizes.map((length) => ({ offset: (end += length) - length, size: length })),
    };
  }

  /** The length of the simple block that `bytes` seem to start with, or 0. */
  function simpleBlockLength(bytes: Bytes): number {
    const header = readHeader(bytes);
    if (header?.id !== ID.SimpleBlock || header.size > LARGEST_PACKET) return 0;
    return tracks.has(bytes[header.length] - 0x80) && (bytes[header.length + 3] & 0x70) === 0
      ? header.length + header.size
      : 0;
  }

  /** The next block of the same cluster that another one follows, or else the next cluster. */
  async function recover(at: number): Promise<number> {
    const next = (await findCluster(file, at + 1, to)) ?? to;
    const end = Math.min(next, cluster.end === Infinity ? at : cluster.end);
    const block = await search(file, [at + 1, end], ID.SimpleBlock, (bytes, offset) => {
      const after = offset + simpleBlockLength(bytes);
      if (after === offset || after > end) return false;
      return after === end || read(after, PEEK).then((following) => simpleBlockLength(following) > 0);
    });
    return block ?? next;
  }

  for (let at = from; at < to;) {
    const bytes = await read(at, LONGEST_HEADER + 8);
    const header = readHeader(bytes);
    const { id = 0, length = 0, size = 0 } = header ?? {};
    const [start, end] = [at + length, at + length + size];
    const isBlock = id === ID.SimpleBlock || id === ID.Block;
    const fits = end <= file.size && (id > 0xffffff || at >= cluster.end ? !isBlock : end <= cluster.end);
    if (ENTERED.has(id)) {
      if (id === ID.Cluster) cluster = { offset: at, end, ticks: NaN };
      group = { referenced: false };
      at = start;
    } else if (!header || !fits || !(SKIPPED.has(id) || id === ID.Timestamp || (isBlock && size <= LARGEST_PACKET))) {
      damage.push(cluster.offset);
      at = await recover(at);
    } else {
      if (id === ID.Timestamp) cluster.ticks = readUnsigned(bytes.subarray(length, length + size));
      if (id === ID.ReferenceBlock) group.referenced = true;
      if (id === ID.ReferenceBlock && group.block) group.block.key = false;
      const block = isBlock ? await readBlock(header, start) : undefined;
      if (block) blocks.push((group.block = block));
      else if (isBlock) damage.push(cluster.offset);
      at = end;
    }
  }
  return { blocks, damage };
}
