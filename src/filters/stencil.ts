// Filters that read a fixed neighbourhood of one plane.
import { type Border, defineKernel, type Kernel } from '../gpu/kernel.ts';
import { quadsAcross, type Size } from '../gpu/plane.ts';
import type { UniformTypes, UniformValues } from '../gpu/uniforms.ts';
import type { Channel } from '../graph/channel.ts';
import { byAdapter, compute } from '../graph/compute.ts';
import { Memo } from '../graph/memo.ts';
import { type Maths, outlineOf, walk } from './stencil-shader.ts';

export interface Stencil<Other extends string, Uniforms extends UniformTypes> {
  readonly name: string;
  /** The expression for one sample of the result. Outside `share`, it may use that sample's row, `y`. */
  readonly maths: Maths<Other>;
  /** Functions that the expression calls. */
  readonly wgsl?: string;
  readonly border?: Border;
  /** Planes of the same size, of which it reads one sample. */
  readonly others?: Readonly<Record<Other, Channel>>;
  readonly uniforms?: Uniforms;
  readonly constants?: Readonly<Record<string, number>>;
  /** The width of a strip on an emulated GPU. A wider one shares more loads, but may outgrow the processor's cache. */
  readonly quads?: number;
}

/** The whole numbers from `-radius` to `radius`. */
export const span = (radius: number): number[] => Array.from({ length: 2 * radius + 1 }, (_, i) => i - radius);

/** The values that a 3x3 filter computes for each sample. */
const UNIT_WORK = 8;

function kernelOf<Other extends string>(
  definition: Stencil<Other, UniformTypes>,
  source: Size,
  emulated: boolean,
): Kernel {
  const { name, maths, wgsl = '', border = 'mirror', uniforms, constants, quads = 3 } = definition;
  const others = Object.keys(definition.others ?? {});
  const strip = { quads: emulated ? Math.min(quads, quadsAcross(source)) : 1, border, width: source.width, others };
  const { code, overlap, work } = walk(maths, strip);
  return defineKernel({
    name,
    wgsl: wgsl + code,
    inputs: {
      source: border,
      source_samples: 'array<f32>',
      ...Object.fromEntries(others.map((plane) => [plane, border])),
    },
    outputs: { result: 'plane' },
    uniforms,
    constants,
    block: [4 * strip.quads, emulated ? Math.min(240, 40 * Math.max(overlap, 1)) : Math.max(8, overlap)],
    threads: emulated ? [4, 1] : undefined,
    cost: Math.ceil(work / UNIT_WORK),
  });
}

const kernels = new Memo<Kernel>();

export function stencil<Other extends string = never, const Uniforms extends UniformTypes = Record<string, never>>(
  source: Channel,
  definition: Stencil<Other, Uniforms>,
  values: UniformValues<NoInfer<Uniforms>>,
): Channel {
  const { maths, others = {} } = definition;
  const identity = { ...definition, maths: outlineOf(maths), others: Object.keys(others), width: source.width };
  const kernel = byAdapter((emulated) =>
    kernels.get([identity, emulated], () => kernelOf(definition, source, emulated)),
  );
  return compute(kernel, { source, source_samples: source, ...others }, values);
}
