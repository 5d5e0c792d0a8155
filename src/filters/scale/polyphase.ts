// Resamples a plane at simple ratios, both ways in one pass.
import { defineKernel, LEAST_SAMPLES } from '../../gpu/kernel.ts';
import type { Size } from '../../gpu/plane.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { byAdapter, compute } from '../../graph/compute.ts';
import { Memo } from '../../graph/memo.ts';
import { type BandMatrix, bandMatrixOf } from './band-matrix.ts';
import { PARTS, polyphaseWgsl, weightQuads } from './polyphase-shader.ts';
import { reachOf, runsOf, type Tiling, tilingOf } from './tiling.ts';

/** A direction that is left alone has no matrix. */
export interface Matrices {
  readonly across?: BandMatrix;
  readonly down?: BandMatrix;
}

/** A wider strip loads fewer samples twice, but takes longer to compile. */
const WIDEST = 16;
/** The samples that a thread has in hand: its strip's width times the rows that one tile reads and writes. */
const IN_HAND = { usual: 160, most: 256 };
/** A run's input rows: this many, or this many times those that it loads only to begin. */
const RUN = { least: 64, perKept: 30 };

function unchanged(size: number): BandMatrix {
  const rows = Array.from({ length: size }, (_, index) => [{ index, weight: 1 }]);
  return bandMatrixOf(['unchanged', size], size, rows);
}

const weightsOf = (tiling: Tiling, tile: number): number[] =>
  Array.from({ length: 4 * weightQuads(tiling) }, (_, slot) => tiling.slots.at(slot)?.[tile] ?? 0);

type Pass = (source: Channel) => Channel;

function passOf(matrices: Matrices, from: Size, size: Size): Pass | undefined {
  const downMatrix = matrices.down ?? unchanged(size.height);
  const down = tilingOf(downMatrix, 1);
  if (!down) return undefined;
  const { kept } = reachOf(down);
  const runs = runsOf(down, Math.ceil(Math.max(RUN.least, RUN.perKept * kept) / down.advance));
  // Weights that drift from tile to tile make runs too short to pay.
  if (runs.length * kept > from.height) return undefined;

  const rowsInHand = kept + down.advance + down.taps.length;
  const acrossMatrix = matrices.across ?? unchanged(size.width);
  const across = tilingOf(acrossMatrix, 4, Math.min(WIDEST, IN_HAND.usual / rowsInHand));
  if (!across || across.taps.length * rowsInHand > IN_HAND.most) return undefined;

  const [width, strips] = [across.taps.length, [...across.slots[0].keys()]];
  const wgsl = polyphaseWgsl(across, down, from.width % 4 !== 0);
  const kernel = byAdapter((emulated) =>
    defineKernel({
      name: 'polyphase',
      wgsl,
      inputs: { source: 'repeat', weights: 'array<vec4f>', runs: 'array<vec4f>' },
      outputs: { result: 'plane' },
      block: [width, emulated ? PARTS : 1],
      threads: emulated ? [4, 1] : undefined,
      cost: Math.max(size.height, from.height) / (PARTS * runs.length),
    }),
  );
  const tables = {
    weights: table('weights', [acrossMatrix.identity, 'strips', width], 4 * weightQuads(across) * strips.length, () =>
      Float32Array.from(strips.flatMap((strip) => weightsOf(across, strip))),
    ),
    runs: table('weights', [downMatrix.identity, 'runs'], 4 * (weightQuads(down) + 1) * runs.length, () =>
      Float32Array.from(runs.flatMap(({ first, count }) => [first, count, 0, 0, ...weightsOf(down, first)])),
    ),
  };
  const cover = { width: size.width, height: PARTS * runs.length };
  return (source) => compute(kernel, { source, ...tables }, {}, { size, cover });
}

const passes = new Memo<Pass | undefined>();

/** The plane times the matrices, if they have tilings and the plane is worth a shader. */
export function polyphase(source: Channel, matrices: Matrices): Channel | undefined {
  const { across, down } = matrices;
  const from = { width: source.width, height: source.height };
  const size = { width: across?.to ?? from.width, height: down?.to ?? from.height };
  if (size.width * size.height < LEAST_SAMPLES) return undefined;
  return passes.get([across?.identity, down?.identity, from], () => passOf(matrices, from, size))?.(source);
}
