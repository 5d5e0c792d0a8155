import spline from '#shaders/motion/spline.wgsl?raw';
import window from '#shaders/motion/window.wgsl?raw';
import type { ResamplingKernel } from '../scale/kernels.ts';

/** For a shader that reads its input `reference` between samples, by shaders/motion/spline.wgsl. */
export const INTERPOLATION = window + spline;

/** The constants that it needs, for a kernel that is a cubic between whole distances and reaches three at most. */
export function piecesOf(kernel: ResamplingKernel): Record<string, number | number[]> {
  const [NEAR, MIDDLE, FAR] = [0, 1, 2].map((start) => {
    const [a, b, c, d] = [0, 1, 2, 3].map((third) => (start < kernel.support ? kernel.weight(start + third / 3) : 0));
    return [4.5 * (d - a + 3 * (b - c)), 4.5 * (2 * a - 5 * b + 4 * c - d), d - 5.5 * a + 9 * b - 4.5 * c, a];
  });
  return { REACH: kernel.support, NEAR, MIDDLE, FAR };
}
