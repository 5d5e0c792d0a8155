import type { Clip } from '../graph/clip.ts';
import { displayAspect, LARGEST_SIDE } from '../graph/format.ts';
import type { Renderer } from '../graph/renderer.ts';
import { paint, PIXEL_BYTES } from './paint.ts';

/** Frame `n` in square pixels, `height` rows high. */
export function thumbnail(renderer: Renderer, clip: Clip, n: number, height: number): Promise<ImageData> {
  const width = Math.min(Math.ceil(height * displayAspect(clip.format)), LARGEST_SIDE);
  const painted = paint(clip, { width, height });
  const unpad = ([rows]: Uint8Array[]): ImageData => {
    const image = new ImageData(width, height);
    for (let y = 0; y < height; y++) {
      const start = y * painted.width * PIXEL_BYTES;
      image.data.set(rows.subarray(start, start + width * PIXEL_BYTES), y * width * PIXEL_BYTES);
    }
    return image;
  };
  return renderer.pull([painted.at(n)], (planes, commands) => commands.read(planes, unpad));
}
