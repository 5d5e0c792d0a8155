import { showsScene } from '../content.ts';
import { findNoise, measureNoise } from '../noise.ts';
import type { Frame } from '../plane.ts';
import type { Measure } from './measure.ts';

/** Noise is dear to measure and slow to change. A prime keeps out of step with cadences and groups of pictures. */
const EVERY = 7;

/** The deviations of luma's and chroma's noise, in one frame of every few. */
export const noiseMeasure: Measure<Frame> = {
  key: 'noise-2',
  width: 2,
  reach: 4,
  sketch: (frame) => frame,
  read(frames, n) {
    if (n % EVERY !== this.reach || !showsScene(frames[0][0])) return [];
    const readings = measureNoise(frames.toReversed());
    const { luma, chroma } = findNoise([readings]);
    return readings.luma.length > 0 ? [luma, chroma] : [];
  },
};
