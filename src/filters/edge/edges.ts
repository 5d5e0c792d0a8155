// Edge and ridge strengths of one plane. They start at 0 and may exceed 1.
import wgsl from '#shaders/edge/strength.wgsl?raw';
import type { Channel } from '../../graph/channel.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { type Matrix, response, turned } from '../matrix.ts';
import { expand, inpand } from '../morpho/morphology.ts';
import { stencil } from '../stencil.ts';
import {
  BEARINGS,
  type DetectorName,
  detectorOf,
  type Merging,
  RIDGE_GRADIENTS,
  type RidgeDetectorName,
} from './detectors.ts';

export type Bearing = (typeof BEARINGS)[number];

const largest = (responses: string[]): string => responses.map((r) => `abs(${r})`).reduce((a, b) => `max1(${a}, ${b})`);
const energy = (responses: string[]): string => responses.map((r) => `${r} * ${r}`).join(' + ');

const MERGINGS: Record<Merging, (responses: string[]) => string> = {
  largest,
  compass: largest,
  length: ([a, b]) => `length_of(${a}, ${b})`,
  a_sobel: ([a, b]) => `a_sobel(${a}, ${b})`,
  frey_chen: (responses) => `frey_chen(${energy(responses.slice(0, 4))}, ${energy(responses.slice(4))})`,
};

/** Only the compass detectors heed `bearings`. */
export function edges(
  source: Channel,
  name: DetectorName,
  multi = 1,
  bearings: readonly Bearing[] = BEARINGS,
): Channel {
  const { merging, matrices } = detectorOf(name);
  const chosen = matrices.filter((_, index) => merging !== 'compass' || bearings.includes(BEARINGS[index]));
  if (chosen.length === 0) {
    throw new Refusal(
      `${name} has only the directions "n", "nw", "w" and "sw", each of which also finds its opposite.`,
    );
  }
  return stencil(
    source,
    {
      name,
      wgsl,
      uniforms: { multi: 'f32' },
      maths: (window) => `params.multi * ${MERGINGS[merging](chosen.map((matrix) => response(matrix, window)))}`,
    },
    { multi },
  );
}

/** The range of the samples within `radius`. */
export function localRange(source: Channel, radius: number, multi = 1): Channel {
  const growth = { sw: radius, mode: 'ellipse' } as const;
  return formula([expand(source, growth), inpand(source, growth)], 'x y - $multi *', { multi });
}

function derivative(source: Channel, matrix: Matrix): Channel {
  return stencil(source, { name: 'derivative', maths: (window) => response(matrix, window) }, {});
}

/** The larger eigenvalue of the Hessian: high along dark lines, and negative on bright spots. */
export function ridges(source: Channel, name: RidgeDetectorName, multi = 1): Channel {
  const [a, b] = [RIDGE_GRADIENTS[name], turned(RIDGE_GRADIENTS[name])];
  const slope = derivative(source, a);
  const hessian = [derivative(slope, a), derivative(derivative(source, b), b), derivative(slope, b)];
  return formula(hessian, 'x y - dup * z dup * 4 * + sqrt x + y + 0.5 * $multi *', { multi });
}
