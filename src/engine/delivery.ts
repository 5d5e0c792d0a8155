import { cropClip } from '../filters/clip/crop.ts';
import { withLayout } from '../filters/colour/matrix.ts';
import { BLUE_NOISE } from '../filters/depth/tiles.ts';
import { fromLinearLight } from '../filters/scale/light.ts';
import { resize } from '../filters/scale/resize.ts';
import type { Channel } from '../graph/channel.ts';
import type { Clip } from '../graph/clip.ts';
import type { Coding } from '../graph/picture.ts';
import { Refusal } from '../graph/refusal.ts';
import type { Container } from '../media/writers.ts';

/** A clip in a form that its container can hold. */
export interface Delivery {
  readonly clip: Clip;
  readonly coding: Coding;
  /** The noise that is added as samples are rounded. */
  readonly dither?: Channel;
}

/** No container holds R, G and B, or the way back from linear light. A gray y4m file takes any samples as they are. */
function asVideo(clip: Clip, container: Container): Clip {
  if (container === 'y4m' && clip.format.layout === 'gray') return clip;
  const coded = fromLinearLight(clip);
  return coded.format.layout === 'rgb' ? withLayout(coded, '4:4:4') : coded;
}

export function deliver(output: Clip, container: Container, source: Coding, depth: number | undefined): Delivery {
  const clip = asVideo(output, container);
  if (container === 'y4m') return { clip, coding: { depth: depth ?? source.depth, range: clip.coding.range } };
  if (depth !== undefined && depth !== 8) {
    throw new Refusal(`the depth is ${depth}, but an MP4 is written in 8 bits. Export a .y4m file for more.`);
  }
  const { width, height } = clip.format;
  const even = cropClip(clip, { left: 0, top: 0, right: -(width % 2), bottom: -(height % 2) });
  // Many players ignore a full-range tag.
  return {
    clip: resize(even, { layout: '4:2:0', siting: 'left' }),
    coding: { depth: 8, range: 'limited' },
    dither: BLUE_NOISE,
  };
}
