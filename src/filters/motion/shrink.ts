// Removes noise of a known spectrum from a single picture.
import shrinkWgsl from '#shaders/motion/shrink.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';

const [first, second] = [false, true].map((ADDS) =>
  defineKernel({
    name: 'shrink',
    wgsl: shrinkWgsl,
    inputs: { picture: 'array<f32>', left: 'repeat', sum: 'repeat' },
    outputs: { result: 'plane' },
    uniforms: { even_noise: 'vec4f', odd_noise: 'vec4f' },
    constants: { ADDS },
    block: [8, 60],
    cost: 6,
  }),
);

/** The variance of each horizontal frequency of an 8-point cosine transform, for unit noise blurred by `streak` samples. */
export function noiseSpectrum(streak: number): number[] {
  const places = [...Array(8).keys()];
  const correlation = (lag: number): number => (lag === 0 ? 1 : Math.exp(-((lag / (2 * streak)) ** 2)));
  return places.map((frequency) => {
    const basis = places.map(
      (x) => Math.cos((Math.PI * frequency * (x + 0.5)) / 8) / (frequency === 0 ? Math.sqrt(8) : 2),
    );
    const terms = places.flatMap((a) => places.map((b) => basis[a] * basis[b] * correlation(a - b)));
    // No noise is so smooth that it has nothing at the highest frequencies.
    return 0.05 + terms.reduce((total, term) => total + term);
  });
}

/** `left` has a quad for each 4x4 samples, whose first lane scales the noise's spectrum there. */
export function shrunk(picture: Channel, left: Channel, noise: readonly number[]): Channel {
  const [even_noise, odd_noise] = [0, 1].map((parity) => noise.filter((_, frequency) => frequency % 2 === parity));
  const sum = compute(first, { picture, left, sum: picture }, { even_noise, odd_noise });
  const cover = { width: picture.width + 4, height: picture.height };
  return compute(second, { picture, left, sum }, { even_noise, odd_noise }, { cover });
}
