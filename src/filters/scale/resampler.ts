import acrossWgsl from '#shaders/scale/across.wgsl?raw';
import downWgsl from '#shaders/scale/down.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import type { ResamplingKernel } from './kernels.ts';
import { type Axis, tapCount, windowAt } from './weights.ts';

/** Each output sample's first input and weights, with `lanes` neighbouring samples interleaved. */
function tapTable(axis: Axis, kernel: ResamplingKernel, lanes: number): Channel {
  const entry = lanes * (tapCount(axis, kernel) + 1);
  const words = Math.ceil(axis.to / lanes) * entry;
  return table('taps', [axis, kernel.identity, lanes], words, () => {
    const values = new Float32Array(words);
    for (let output = 0; output < axis.to; output++) {
      const { first, weights } = windowAt(axis, kernel, output);
      const start = Math.floor(output / lanes) * entry + (output % lanes);
      [first, ...weights].forEach((value, index) => (values[start + index * lanes] = value));
    }
    return values;
  });
}

const changesNothing = ({ from, to, origin, step }: Axis): boolean => from === to && origin === 0 && step === 1;

function resampleAcross(source: Channel, axis: Axis, kernel: ResamplingKernel): Channel {
  if (changesNothing(axis)) return source;
  const shader = defineKernel({
    name: 'resample_across',
    wgsl: acrossWgsl,
    inputs: { source: 'repeat', taps: 'array<vec4f>' },
    outputs: { result: 'plane' },
    constants: { TAPS: tapCount(axis, kernel) },
    block: [4, 4],
  });
  const size = { width: axis.to, height: source.height };
  return compute(shader, { source, taps: tapTable(axis, kernel, 4) }, {}, { size });
}

function resampleDown(source: Channel, axis: Axis, kernel: ResamplingKernel): Channel {
  if (changesNothing(axis)) return source;
  const shader = defineKernel({
    name: 'resample_down',
    wgsl: downWgsl,
    inputs: { source: 'repeat', taps: 'array<f32>' },
    uniforms: { stride: 'i32' },
    constants: { TAPS: tapCount(axis, kernel) },
  });
  const size = { width: source.width, height: axis.to };
  return compute(shader, { source, taps: tapTable(axis, kernel, 1) }, { stride: axis.fields }, { size });
}

/** An axis that is neither resized nor shifted is left as it is, even by a kernel that would blur it. */
export function resample(source: Channel, across: Axis, down: Axis, kernel: ResamplingKernel): Channel {
  // The pass across costs more for each sample, so it runs on whichever side has fewer rows.
  return down.to < down.from
    ? resampleAcross(resampleDown(source, down, kernel), across, kernel)
    : resampleDown(resampleAcross(source, across, kernel), down, kernel);
}
