import { digest } from '../../gpu/digest.ts';
import { quadsAcross, type Size } from '../../gpu/plane.ts';
import { type Channel, channelsOf } from '../../graph/channel.ts';
import { checkSize } from '../../graph/format.ts';
import type { ComputedNode } from '../../graph/node.ts';
import type { Network } from '../../models/network.ts';
import type { Samples, Tiling } from '../../models/tiles.ts';

function samplesOf({ width, height }: Size, bytes?: Uint8Array<ArrayBuffer>): Samples {
  const stride = 4 * quadsAcross({ width, height });
  return { width, height, stride, data: bytes ? new Float32Array(bytes.buffer) : new Float32Array(stride * height) };
}

/**
 * A channel for each of the network's outputs. Frame `n` of them is made from frame `n` of the inputs, which are of
 * one size. The runtime has a device of its own, or none, so the planes go there and back through main memory.
 */
export function infer(network: Network, inputs: readonly Channel[], tiling: Tiling): Channel[] {
  const { signature } = network;
  const [{ width, height, length }] = inputs;
  if (inputs.length !== signature.inputs || inputs.some((input) => input.width !== width || input.height !== height)) {
    throw new Error(`${signature.name} takes ${signature.inputs} planes of one size`);
  }
  const size = { width: signature.scale * width, height: signature.scale * height };
  checkSize(size);
  const node: ComputedNode = {
    name: 'network',
    key: digest(
      signature.key,
      tiling,
      inputs.map(({ key }) => key),
    ),
    outputs: Array.from({ length: signature.outputs }, () => size),
    costly: true,
    needs: (frame) => inputs.map((input) => input.at(frame)),
    async record(commands, _, read, written, signal) {
      const reading = read.map((plane) => commands.read([plane], ([bytes]) => samplesOf(plane, bytes.slice())));
      commands.submit();
      const results = written.map((plane) => samplesOf(plane));
      await network.run(await Promise.all(reading), results, tiling, signal);
      written.forEach((plane, output) => commands.upload(plane, results[output].data));
    },
  };
  return channelsOf(node, length);
}
