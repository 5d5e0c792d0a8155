// Undoes a scaling matrix on the GPU, one column at a time.
import factoriseWgsl from '#shaders/descale/factorise.wgsl?raw';
import substituteWgsl from '#shaders/descale/substitute.wgsl?raw';
import { defineKernel, type Kernel } from '../../gpu/kernel.ts';
import { LARGEST_PLANE, planeBytes } from '../../gpu/plane.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { type BandMatrix, bandMatrixOf, multiplyDown } from '../scale/band-matrix.ts';
import { bandwidthOf, factorisedNormalOf, transposeOf, weightedNormalOf } from './normal-equations.ts';

/** The weight of an ignored sample. It is not 0, so that an area with nothing else to go by still has a solution. */
const IGNORED = 1e-6;

/** A thread walks down a quad of columns, from the first row to the last. */
const BY_COLUMNS = {
  outputs: { result: 'plane' },
  uniforms: { bandwidth: 'i32' },
  workgroup: [16, 1],
  cost: 4,
} as const;

const factorise = defineKernel({ name: 'factorise', wgsl: factoriseWgsl, inputs: { normal: 'repeat' }, ...BY_COLUMNS });

/** How the solver reads its factors: one set for all columns, or a set for each. */
const FACTORS = {
  shared: { binding: 'array<f32>', read: 'vec4f(factors[entry])' },
  own: { binding: 'repeat', read: 'factors_quads[entry * params.factors_stride + x]' },
} as const;

function substitution(
  factors: keyof typeof FACTORS,
  bandwidth: number,
): Kernel<'right' | 'factors', { bandwidth: 'i32' }> {
  const { binding, read } = FACTORS[factors];
  return defineKernel({
    name: 'substitute',
    wgsl: `${substituteWgsl}\nfn factor(x: i32, entry: i32) -> vec4f { return ${read}; }`,
    inputs: { right: 'repeat', factors: binding },
    constants: { WIDE: bandwidth > 4 },
    ...BY_COLUMNS,
  });
}

/** The columns that `matrix` takes closest to those of `source`, leaving out samples where `ignored` is 0.5 or more. */
export function solveDown(source: Channel, matrix: BandMatrix, ignored?: Channel): Channel {
  const { identity, from, to } = matrix;
  const rows = matrix.rows();
  const bandwidth = bandwidthOf(rows);
  const transpose = bandMatrixOf(['transpose', identity], to, transposeOf(rows, from));
  const cover = { width: source.width, height: 1 };

  if (!ignored) {
    const make = (): Float32Array<ArrayBuffer> => Float32Array.from(factorisedNormalOf(rows, from).entries);
    const factors = table('factors', identity, from * (bandwidth + 1), make);
    return compute(
      substitution('shared', bandwidth),
      { right: multiplyDown(source, transpose), factors },
      { bandwidth },
      { cover },
    );
  }

  // Every column has its own equations.
  if (planeBytes({ width: source.width, height: from * (bandwidth + 1) }) > LARGEST_PLANE) {
    throw new Refusal('ignore_mask needs more memory at this size than a GPU must have. Use a kernel with fewer taps.');
  }
  const weights = formula([ignored], `x 0.5 >= ${IGNORED} 1 ?`);
  const normal = multiplyDown(weights, bandMatrixOf(['normal', identity], to, weightedNormalOf(rows, from, bandwidth)));
  const factors = compute(factorise, { normal }, { bandwidth }, { cover });
  const right = multiplyDown(formula([source, weights], 'x y *'), transpose);
  return compute(substitution('own', bandwidth), { right, factors }, { bandwidth }, { cover });
}
