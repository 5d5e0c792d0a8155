import { valueOf } from '../graph/ratio.ts';
import { Refusal } from '../graph/refusal.ts';
import type { Capture, SoundBlock, SoundTrack } from './capture.ts';
import { firstWhere } from './packets.ts';
import { Shelf } from './shelf.ts';

/** A file that is opened again whenever it is needed, so that a tape in many has few decoders. */
export interface Part {
  readonly name: string;
  open(): Promise<Capture>;
}

const OPEN_PARTS = 3;
/** Recorders adjust each file's rate a little to keep step with the sound. */
const RATE_TOLERANCE = 0.0005;

function describe({ format: { width, height, layout, rate }, coding: { depth, range } }: Capture): [string, number] {
  return [`${width}x${height} ${layout} in ${depth} bits of ${range} range`, valueOf(rate)];
}

function checkAlike(first: Capture, part: Capture): void {
  const [[kind, rate], [firstKind, firstRate]] = [describe(part), describe(first)];
  if (kind === firstKind && Math.abs(rate / firstRate - 1) < RATE_TOLERANCE) return;
  throw new Refusal(
    `${part.name}: it is ${kind} at ${rate.toFixed(3)} frames a second, so it cannot follow ${first.name}, which is ${firstKind} at ${firstRate.toFixed(3)}.`,
  );
}

/** Files that play one after another. Each one's sound starts and ends with its own pictures. */
export async function joinParts(parts: readonly Part[]): Promise<Capture> {
  const warnings = parts.map(() => new Set<readonly string[]>());
  const shelf = new Shelf(OPEN_PARTS, async (index) => {
    const capture = await parts[index].open();
    warnings[index].add(capture.warnings);
    return capture;
  });
  /** The frame at which each part starts, and then the length. */
  const starts = [0];
  const tracks: SoundTrack[] = [];
  let first: Capture;
  try {
    first = await shelf.use(0, (capture) => capture);
    for (const index of parts.keys()) {
      await shelf.use(index, (part) => {
        checkAlike(first, part);
        starts.push(starts[index] + part.length);
        tracks.push(...part.soundTracks.slice(tracks.length));
      });
    }
  } catch (error) {
    shelf[Symbol.dispose]();
    throw error;
  }
  const { name, container, codec, format, coding } = first;

  async function* blocks(track: number, from: number, to: number): AsyncGenerator<SoundBlock> {
    for (const index of parts.keys()) {
      const [start, end] = [starts[index], starts[index + 1]].map((frame) => frame / valueOf(format.rate));
      if (end <= from || start >= to) continue;
      const own = await shelf.use(index, ({ soundTracks }) => soundTracks.at(track)?.blocks);
      for await (const { time, sampleRate, planes } of own?.(Math.max(from - start, 0), Math.min(to, end) - start) ??
        []) {
        const [lead, kept] = [-time, end - start - time].map((seconds) =>
          Math.max(Math.round(seconds * sampleRate), 0),
        );
        yield {
          time: start + time + lead / sampleRate,
          sampleRate,
          planes: planes.map((plane) => plane.subarray(lead, kept)),
        };
      }
    }
  }

  return {
    name,
    container,
    codec,
    format,
    coding,
    length: starts[parts.length],
    soundTracks: tracks.map(({ codec, sampleRate, channels, blocks: decodable }, track) => ({
      codec,
      sampleRate,
      channels,
      blocks: decodable && ((from, to) => blocks(track, from, to)),
    })),
    get warnings() {
      return warnings.flatMap((lists, index) =>
        [...new Set([...lists].flat())].map((line) => `In ${parts[index].name}: ${line}`),
      );
    },
    picture(n) {
      const index = Math.min(Math.max(firstWhere(starts.length, (at) => starts[at] > n) - 1, 0), parts.length - 1);
      return shelf.use(index, (part) => part.picture(n - starts[index]));
    },
    [Symbol.dispose]: () => shelf[Symbol.dispose](),
  };
}
