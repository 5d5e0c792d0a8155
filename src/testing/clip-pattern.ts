// For holding CLIP and SigLIP to transformers.
import { type Frame, frameOf } from '../analysis/plane.ts';
import { makeTape, type Scene } from './tape.ts';

const scene: Scene = (plane, x, y) => {
  const [r, g, b] = [0, 1, 2].map(
    (k) => Math.floor(128 + 60 * Math.sin(x * (0.2 + 0.3 * k) + y * 0.35) + 30 * Math.cos((y * x) / 97)) / 255,
  );
  const luma = 0.299 * r + 0.587 * g + 0.114 * b;
  return [16 + 219 * luma, 128 + (224 * (b - luma)) / 1.772, 128 + (224 * (r - luma)) / 1.402][plane];
};

/** The picture that tools/scorer/toy_clip.py and tools/siglip_expected.py draw. */
export async function drawPattern([width, height]: readonly number[]): Promise<Frame> {
  const tape = makeTape({ width, height, scene, layout: '4:4:4', coding: { depth: 16, range: 'limited' } });
  return frameOf(await tape.picture(0), tape);
}

export const largestError = (found: ArrayLike<number>, wanted: readonly number[]): number =>
  wanted.reduce((largest, value, k) => Math.max(largest, Math.abs(value - found[k])), 0);
