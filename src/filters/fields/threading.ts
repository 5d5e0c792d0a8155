// The interpolators' heavy kernels share their work out in one of two ways, which give the same picture.
import type { Adapter } from '../../gpu/device.ts';
import { type Kernel, LEAST_SAMPLES } from '../../gpu/kernel.ts';
import type { Size } from '../../gpu/plane.ts';
import type { UniformTypes } from '../../gpu/uniforms.ts';
import { byAdapter, type LateKernel } from '../../graph/compute.ts';

/**
 * A card wants many threads, each within its registers. An emulator pays for every thread's loads, barriers and idle
 * turns, and wants few, each with a long stretch of code.
 */
export type Threading = 'many' | 'few';

export const threadingFor = ({ emulated }: Pick<Adapter, 'emulated'>, { width, height }: Size): Threading =>
  emulated && width * height >= LEAST_SAMPLES ? 'few' : 'many';

/** The kernel that suits the adapter, for a frame of this size. */
export function threaded<Input extends string, Uniforms extends UniformTypes>(
  frame: Size,
  define: (threading: Threading) => Kernel<Input, Uniforms>,
): LateKernel<Input, Uniforms> {
  return byAdapter((emulated) => define(threadingFor({ emulated }, frame)));
}
