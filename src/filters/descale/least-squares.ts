// Undoes a scaling matrix on the GPU. A thread solves its lines from one end to the other.
import factoriseWgsl from '#shaders/descale/factorise.wgsl?raw';
import ownFactorsWgsl from '#shaders/descale/own_factors.wgsl?raw';
import sharedFactorsWgsl from '#shaders/descale/shared_factors.wgsl?raw';
import substituteWgsl from '#shaders/descale/substitute.wgsl?raw';
import { defineKernel, type Kernel } from '../../gpu/kernel.ts';
import { LARGEST_PLANE, planeBytes, type Size } from '../../gpu/plane.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import { Memo } from '../../graph/memo.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { transposed } from '../fields/rows.ts';
import { type BandMatrix, bandMatrixOf, interlaced } from '../scale/band-matrix.ts';
import { multiply, multiplyDown } from '../scale/multiply.ts';
import { bandwidthOf, factorisedNormalOf, transposeOf, weightedNormalOf } from './normal-equations.ts';

/** The weight of an ignored sample. It is not 0, so that an area with nothing else to go by still has a solution. */
const IGNORED = 1e-6;

/** The slices that the solver keeps in registers. A narrower band is padded to this. */
const NEAR = 3;

const BY_LINES = { outputs: { result: 'plane' }, workgroup: [4, 1], cost: 1000 } as const;

const factorise = defineKernel({
  name: 'factorise',
  wgsl: factoriseWgsl,
  inputs: { normal: 'repeat' },
  uniforms: { bandwidth: 'i32' },
  ...BY_LINES,
});

const FACTORS = {
  shared: { binding: 'array<vec4f>', wgsl: sharedFactorsWgsl },
  own: { binding: 'repeat', wgsl: ownFactorsWgsl },
} as const;

interface Factors {
  readonly kind: keyof typeof FACTORS;
  readonly factors: Channel;
  readonly bandwidth: number;
}

const solvers = new Memo<Kernel<'right' | 'factors', { bandwidth: 'i32' }>>();

function substitute(
  right: Channel,
  { kind, factors, bandwidth }: Factors,
  way: 'across' | 'down',
  fields = 1,
): Channel {
  const { binding, wgsl } = FACTORS[kind];
  const constants = { WIDE: bandwidth > NEAR, ACROSS: way === 'across', FIELDS: fields };
  const kernel = solvers.get([kind, constants], () =>
    defineKernel({
      name: 'substitute',
      wgsl: substituteWgsl + wgsl,
      inputs: { right: 'repeat', factors: binding },
      uniforms: { bandwidth: 'i32' },
      constants,
      block: [8, 1],
      ...BY_LINES,
    }),
  );
  const cover = { width: way === 'across' ? right.height : right.width, height: fields };
  return compute(kernel, { right, factors }, { bandwidth }, { cover });
}

const [transposes, bandwidths] = [new Memo<BandMatrix>(), new Memo<number>()];

const transposeMatrix = (matrix: BandMatrix): BandMatrix =>
  transposes.get(matrix.identity, () =>
    bandMatrixOf(['transpose', matrix.identity], matrix.to, transposeOf(matrix.rows(), matrix.from)),
  );

const widestBand = (fields: readonly BandMatrix[]): number =>
  Math.max(NEAR, ...fields.map((field) => bandwidths.get(field.identity, () => bandwidthOf(field.rows()))));

function sharedFactors(fields: readonly BandMatrix[]): Factors {
  const [{ from }, bandwidth] = [fields[0], widestBand(fields)];
  // A band with more diagonals has the same factors, and zeros.
  const pitch = 4 * Math.ceil((bandwidth + 1) / 4);
  const make = (): Float32Array<ArrayBuffer> =>
    Float32Array.from(fields.flatMap((field) => [...factorisedNormalOf(field.rows(), from, pitch - 1).entries]));
  const identities = fields.map(({ identity }) => identity);
  const factors = table('factors', identities, fields.length * from * pitch, make);
  return { kind: 'shared', factors, bandwidth };
}

/** With a weight for each sample, every column has its own equations. One field's follow the other's. */
function ownFactors(fields: readonly BandMatrix[], weights: Channel): Factors {
  const [{ from }, bandwidth] = [fields[0], widestBand(fields)];
  if (planeBytes({ width: weights.width, height: fields.length * from * (bandwidth + 1) }) > LARGEST_PLANE) {
    throw new Refusal('ignore_mask needs more memory at this size than a GPU must have. Use a kernel with fewer taps.');
  }
  const entries = fields.flatMap((field, parity) =>
    weightedNormalOf(field.rows(), from, bandwidth).map((terms) =>
      terms.map(({ index, weight }) => ({ index: index * fields.length + parity, weight })),
    ),
  );
  const identities = fields.map(({ identity }) => identity);
  const normal = multiplyDown(weights, bandMatrixOf(['normal', identities], weights.height, entries));
  const factors = compute(factorise, { normal }, { bandwidth }, { cover: { width: weights.width, height: 1 } });
  return { kind: 'own', factors, bandwidth };
}

/** One matrix for the rows, and one for the columns of each field. A direction that is left alone has none. */
export interface Scaling {
  readonly across?: BandMatrix;
  readonly down?: readonly BandMatrix[];
}

/** The plane that the scaling takes closest to `source`. */
export function solve(source: Channel, { across, down }: Scaling): Channel {
  // The two directions commute, so both transposes come first, and both solves run at the small size.
  let plane = multiply(source, {
    across: across && transposeMatrix(across),
    down: down && interlaced(down.map(transposeMatrix)),
  });
  if (across) plane = substitute(plane, sharedFactors([across]), 'across');
  return down ? substitute(plane, sharedFactors(down), 'down', down.length) : plane;
}

function solveColumns(source: Channel, fields: readonly BandMatrix[], ignored: Channel): Channel {
  const weights = formula([ignored], `x 0.5 >= ${IGNORED} 1 ?`);
  const right = multiplyDown(formula([source, weights], 'x y *'), interlaced(fields.map(transposeMatrix)));
  return substitute(right, ownFactors(fields, weights), 'down', fields.length);
}

/** As `solve`, but it leaves out the samples where the mask, at the size asked for, is 0.5 or more. */
export function solveMasked(source: Channel, { across, down }: Scaling, maskAt: (size: Size) => Channel): Channel {
  const short = down ? solveColumns(source, down, maskAt(source)) : source;
  return across ? transposed(solveColumns(transposed(short), [across], transposed(maskAt(short)))) : short;
}
