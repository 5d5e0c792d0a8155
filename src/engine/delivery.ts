import { cropClip } from '../filters/clip/crop.ts';
import { type Colourimetry, convertColour } from '../filters/colour/convert.ts';
import { withLayout } from '../filters/colour/matrix.ts';
import { BLUE_NOISE } from '../filters/depth/tiles.ts';
import type { Supplies } from '../filters/filter.ts';
import { upscale } from '../filters/nnedi3/upscale.ts';
import { fromLinearLight } from '../filters/scale/light.ts';
import { resize } from '../filters/scale/resize.ts';
import type { Channel } from '../graph/channel.ts';
import { type Clip, withFormat } from '../graph/clip.ts';
import { displayAspect } from '../graph/format.ts';
import type { Coding } from '../graph/picture.ts';
import { concerning } from '../graph/refusal.ts';
import { beforeAndAfter } from './before-after.ts';
import type { Container, ExportOptions, SizeName } from './export-options.ts';

/** A clip in a form that its container can hold. */
export interface Delivery {
  readonly clip: Clip;
  readonly coding: Coding;
  /** The noise that is added as samples are rounded. */
  readonly dither?: Channel;
}

/** Players assume it of an HD picture, whatever the tags say. */
const HD: Colourimetry = { matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' };

/** No container holds R, G and B, or the way back from linear light. */
function asVideo(clip: Clip): Clip {
  const coded = fromLinearLight(clip);
  return coded.format.layout === 'rgb' ? withLayout(coded, '4:4:4') : coded;
}

/** In square pixels. The picture keeps its shape, and gains no bars. */
function atSize(clip: Clip, size: Exclude<SizeName, 'source'>, supplies: Supplies): Clip {
  const { format } = clip;
  const height = size === 'square' ? format.height : size === 'upscale' ? 1080 : parseInt(size);
  const isDone = height === format.height && format.pixelAspect[0] === format.pixelAspect[1];
  const width = isDone ? format.width : 2 * Math.ceil(Math.round(height * displayAspect(format)) / 2);
  const coloured = size === 'square' ? clip : convertColour(clip, HD);
  const resized = concerning(`at size ${size}`, () =>
    size === 'upscale' ? upscale(coloured, { width, height }, supplies) : resize(coloured, { width, height }),
  );
  return withFormat(resized, { pixelAspect: [1, 1] });
}

/** The pictures that an export shows, in any container. */
export function compose(
  source: Clip,
  restored: Clip,
  { size = 'source', before_after }: ExportOptions,
  supplies: Supplies,
): Clip {
  const shown = before_after ? concerning('side by side', () => beforeAndAfter(source, asVideo(restored))) : restored;
  return size === 'source' ? shown : atSize(asVideo(shown), size, supplies);
}

export function deliver(output: Clip, container: Exclude<Container, 'png'>, source: Coding, depth?: number): Delivery {
  // A gray y4m file takes any samples as they are.
  const clip = container === 'y4m' && output.format.layout === 'gray' ? output : asVideo(output);
  const { range } = clip.coding;
  if (container === 'y4m') return { clip, coding: { depth: depth ?? source.depth, range } };
  const { width, height, layout } = clip.format;
  if (container === 'mkv') {
    const coding = { depth: depth ?? 10, range };
    // FFmpeg has 4:1:1 only in 8 bits.
    return { clip: layout === '4:1:1' && coding.depth > 8 ? resize(clip, { layout: '4:2:2' }) : clip, coding };
  }
  const even = cropClip(clip, { left: 0, top: 0, right: -(width % 2), bottom: -(height % 2) });
  // Many players ignore a full-range tag.
  return {
    clip: resize(even, { layout: '4:2:0', siting: 'left' }),
    coding: { depth: 8, range: 'limited' },
    dither: BLUE_NOISE,
  };
}
