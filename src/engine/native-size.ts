// Tells whether a capture is a smaller picture scaled up, and from what.
import { BLACK, frameOf, type Plane, spread } from '../analysis/plane.ts';
import { lowest } from '../analysis/statistics.ts';
import type { Lines } from '../filters/descale/descale-error.ts';
import { bestKernel, type LengthSearch, lengthsToTry, searchLength } from '../filters/descale/native-length.ts';
import type { KernelName } from '../filters/scale/kernel-names.ts';
import type { Footage } from '../graph/footage.ts';
import { type Format, type Size, SUBSAMPLING } from '../graph/format.ts';
import type { Step } from '../recipe/recipe.ts';

const FRAMES = 6;
/** Of each frame, in each direction. The most detailed of them all are searched. */
const LINES_READ = 32;
const LINES_SEARCHED = 16;
/** The worker also serves the viewer, which waits no longer than this. */
const PAUSE_MILLISECONDS = 40;

/** Counts the lengths that have been tried. */
export type OnSearching = (done: number, total: number) => void;

/** What `retrace analyze --native-size` prints. */
export interface NativeSize extends Size {
  readonly scaled: boolean;
  readonly kernel: KernelName | null;
  readonly summary: string;
  /** The steps that undo the enlargement. They go before all others. */
  readonly steps: readonly Step[];
  readonly across: LengthSearch;
  readonly down: LengthSearch;
}

const rowsOf = (plane: Plane): Float32Array[] =>
  spread(0, plane.height, 1, LINES_READ).map((y) => plane.read({ x: 0, y, width: plane.width, height: 1 }));

/** Kernels differ where a line bends. */
function detailOf(line: Float32Array): number {
  let sum = 0;
  for (let i = 2; i < line.length; i++) sum += Math.abs(line[i - 2] - 2 * line[i - 1] + line[i]);
  return sum;
}

function mostDetailed(all: readonly Float32Array[]): Lines {
  const chosen = lowest(all, LINES_SEARCHED, (line) => -detailOf(line));
  const [count, length] = [chosen.length, chosen[0].length];
  const samples = Float64Array.from({ length: length * count }, (_, at) => chosen[at % count][Math.floor(at / count)]);
  return { length, count, samples };
}

/** The width of the black bars at either side, if the frame holds a 4:3 picture between two. */
function pillarsOf(rows: readonly Float32Array[], { width, height, layout }: Format): number {
  const pillar = (width - (4 * height) / 3) / 2;
  if (pillar < width / 16 || pillar % SUBSAMPLING[layout][0] !== 0) return 0;
  // Compression smears the picture a little way into a bar.
  const clear = Math.floor(0.9 * pillar);
  const isBlack = (level: number): boolean => level < BLACK + 4;
  return rows.every((row) => row.subarray(0, clear).every(isBlack) && row.subarray(-clear).every(isBlack)) ? pillar : 0;
}

function stepsFor({ layout }: Format, pillar: number, { width, height }: Size, kernel: KernelName): Step[] {
  const [across, down] = SUBSAMPLING[layout];
  const splitsChroma = width % across !== 0 || height % down !== 0;
  return [
    ...(pillar > 0 ? [{ filter: 'crop', left: pillar, right: pillar }] : []),
    ...(splitsChroma ? [{ filter: 'resample', format: '4:4:4' }] : []),
    // The lines were measured across both fields, whatever the file's tag says.
    { filter: 'descale', width, height, kernel, field_based: 'progressive' },
  ];
}

function pausing(total: number, signal: AbortSignal, onProgress?: OnSearching): () => Promise<void> {
  let [done, paused] = [0, performance.now()];
  return async () => {
    done++;
    if (performance.now() - paused < PAUSE_MILLISECONDS) return;
    onProgress?.(done, total);
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    paused = performance.now();
  };
}

export async function findNativeSize(
  footage: Footage,
  signal: AbortSignal,
  onProgress?: OnSearching,
): Promise<NativeSize> {
  const { format } = footage;
  const [rows, columns] = [new Array<Float32Array>(), new Array<Float32Array>()];
  for (const n of spread(0, footage.length, 1, FRAMES)) {
    const [luma] = frameOf(await footage.picture(n), footage);
    rows.push(...rowsOf(luma));
    columns.push(...rowsOf(luma.transposed()));
  }
  const pillar = pillarsOf(rows, format);
  const lines = [rows.map((row) => row.subarray(pillar, format.width - pillar)), columns].map(mostDetailed);
  const pause = pausing(lines.flatMap(({ length }) => lengthsToTry(length)).length, signal, onProgress);
  const across = await searchLength(lines[0], pause);
  const down = await searchLength(lines[1], pause);

  const size = { width: across.native ?? lines[0].length, height: down.native ?? lines[1].length };
  const enlarged = [across, down].flatMap(({ native }, index) => (native ? [[lines[index], native] as const] : []));
  if (enlarged.length === 0) {
    const summary = `The picture shows no sign of having been scaled up: it is ${format.width}x${format.height}.`;
    return {
      scaled: false,
      width: format.width,
      height: format.height,
      kernel: null,
      summary,
      steps: [],
      across,
      down,
    };
  }
  const kernel = bestKernel(enlarged);
  const summary = `The picture was scaled up from ${size.width}x${size.height}, with the ${kernel} kernel.`;
  return { scaled: true, ...size, kernel, summary, steps: stepsFor(format, pillar, size, kernel), across, down };
}
