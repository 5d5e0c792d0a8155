import type { Clip } from '../graph/clip.ts';
import { displayAspect, LARGEST_SIDE } from '../graph/format.ts';
import type { Renderer } from '../graph/renderer.ts';
import { imageOf, paint } from './paint.ts';

/** Frame `n` in square pixels, `height` rows high. */
export function thumbnail(renderer: Renderer, clip: Clip, n: number, height: number): Promise<ImageData> {
  const width = Math.min(Math.ceil(height * displayAspect(clip.format)), LARGEST_SIDE);
  return imageOf(renderer, paint(clip, { width, height }), n);
}
