import type { Adapter } from '../gpu/device.ts';
import { digest } from '../gpu/digest.ts';
import type { Kernel } from '../gpu/kernel.ts';
import type { Size } from '../gpu/plane.ts';
import type { UniformTypes, UniformValues } from '../gpu/uniforms.ts';
import { type Channel, channelsOf } from './channel.ts';
import type { ComputedNode } from './node.ts';

export interface Shape {
  /** The size of every output, or of each; the first input's unless given. */
  readonly size?: Size | readonly Size[];
  /** The samples that the threads cover; the first output's unless given. */
  readonly cover?: Size;
  /** The first input's unless given. */
  readonly length?: number;
  /** Splits long work: the kernel runs this many times over `cover`, told which by `params.band`, and submitted apart. */
  readonly bands?: number;
}

/** A kernel whose code holds fetched data, such as weights, or is cut to the adapter. `key` determines its results. */
export interface LateKernel<Input extends string, Uniforms extends UniformTypes> extends Pick<
  Kernel<Input, Uniforms>,
  'name' | 'key' | 'inputs' | 'outputs'
> {
  define(adapter: Adapter): Promise<Kernel<Input, Uniforms>>;
}

/** A kernel that shares its work out as suits the adapter: a card wants many threads, and an emulator long ones. */
export function byAdapter<Input extends string, Uniforms extends UniformTypes>(
  define: (emulated: boolean) => Kernel<Input, Uniforms>,
): LateKernel<Input, Uniforms> {
  const onCard = define(false);
  let onEmulator: typeof onCard | undefined;
  return { ...onCard, define: ({ emulated }) => Promise.resolve(emulated ? (onEmulator ??= define(true)) : onCard) };
}

const sizeOf = ({ width, height }: Size): Size => ({ width, height });

/** A channel for each of the kernel's outputs. Frame `n` of them is made from frame `n` of the inputs. */
export function computeAll<Input extends string, Uniforms extends UniformTypes>(
  kernel: Kernel<Input, Uniforms> | LateKernel<Input, Uniforms>,
  inputs: Readonly<Record<NoInfer<Input>, Channel>>,
  uniforms: UniformValues<NoInfer<Uniforms>>,
  shape: Shape = {},
): Channel[] {
  const channels = kernel.inputs.map((name) => inputs[name]);
  const { size = channels[0], length = channels[0].length, bands = 1 } = shape;
  const outputs = kernel.outputs.map((_, index) => sizeOf('width' in size ? size : size[index]));
  const cover = sizeOf(shape.cover ?? outputs[0]);
  let defined = 'define' in kernel ? undefined : kernel;
  const node: ComputedNode = {
    name: kernel.name,
    key: digest(
      kernel.key,
      channels.map(({ key }) => key),
      uniforms,
      outputs,
      cover,
      bands,
    ),
    outputs,
    needs: (frame) => channels.map((channel) => channel.at(frame)),
    async prepare(adapter) {
      if ('define' in kernel) defined ??= await kernel.define(adapter);
    },
    record(commands, frame, read, written) {
      if (!defined) throw new Error(`${kernel.name} is recorded before it is prepared`);
      for (let band = 0; band < bands; band++) {
        if (band > 0) commands.submit();
        commands.dispatch(defined, { planes: [...read, ...written], uniforms, cover, frame, band });
      }
    },
  };
  return channelsOf(node, length);
}

/** The channel that a kernel with one output makes. */
export function compute<Input extends string, Uniforms extends UniformTypes>(
  ...call: Parameters<typeof computeAll<Input, Uniforms>>
): Channel {
  return computeAll(...call)[0];
}
