import type { Size } from '../../gpu/plane.ts';
import type { Clip } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { supersample } from '../fields/interpolator.ts';
import type { Supplies } from '../filter.ts';
import { resize } from '../scale/resize.ts';
import { nnedi3Interpolator } from './nnedi3.ts';

/** An eighth of the default net's work, since an enlargement has many samples to predict. */
const NET = { nns: 2, qual: 1 };

/** The nearest whole number of doublings: a last one that is mostly scaled away costs the most and shows the least. */
const doubledSide = (from: number, to: number): number =>
  Math.min(to, from * 2 ** Math.max(0, Math.round(Math.log2(to / from))));

/** Enlarges by NNEDI3, and leaves what remains to a kernel. */
export function upscale(clip: Clip, size: Size, supplies: Supplies): Clip {
  const { width, height, fieldOrder } = clip.format;
  if (fieldOrder === 'tff' || fieldOrder === 'bff') {
    throw new Refusal('the pictures are still interlaced. Add a step that deinterlaces them, or choose another size.');
  }
  const doubled = { width: doubledSide(width, size.width), height: doubledSide(height, size.height) };
  return resize(supersample(clip, nnedi3Interpolator(supplies, NET), doubled), size);
}
