// Ways of looking at a clip: one plane, one field, or its difference from another.
import { planeOf } from '../filters/clip/planes.ts';
import { convertColour } from '../filters/colour/convert.ts';
import { withLayout } from '../filters/colour/matrix.ts';
import { formula } from '../filters/expr/formula.ts';
import { fieldOf } from '../filters/fields/rows.ts';
import { resize } from '../filters/scale/resize.ts';
import { remap } from '../graph/channel.ts';
import { type Clip, mapPlanes, withFormat } from '../graph/clip.ts';
import { isChroma } from '../graph/format.ts';
import { mapOf } from '../graph/frame-map.ts';

/** The part of a picture that is looked at. All planes and both fields, unless given. */
export interface Part {
  readonly plane?: number;
  /** 0 is the top field. */
  readonly field?: number;
}

const timingOf = ({ format, length, timeline }: Clip): string => JSON.stringify([format.rate, length, timeline]);
const timings = new WeakMap<Clip, string>();

/** The frame of `clip` that shows what frame `n` of `other` does. */
export function frameLike(clip: Clip, other: Clip, n: number): number {
  for (const timed of [clip, other]) if (!timings.has(timed)) timings.set(timed, timingOf(timed));
  // A timeline may play a moment twice, so the number is kept wherever it means the same.
  return timings.get(clip) === timings.get(other) ? n : mapOf(clip).frameLike(mapOf(other), n);
}

/** A colour difference is shown about mid-gray, which is also all that a gray clip has of one. */
function planeAlone(clip: Clip, plane: number): Clip {
  if (!isChroma(clip.format, plane)) return planeOf(clip, plane);
  const isGray = clip.format.layout === 'gray';
  return mapPlanes(planeOf(clip, isGray ? 0 : plane), (channel) => formula([channel], isGray ? '0.5' : 'x 0.5 +'));
}

/** Chroma is brought to full size first, each field's from its own rows. */
function fieldAlone(clip: Clip, parity: number): Clip {
  const { layout } = clip.format;
  const full = layout === 'gray' || layout === 'rgb' ? clip : resize(clip, { layout: '4:4:4' });
  return mapPlanes(full, (channel) => fieldOf(channel, parity));
}

export function partOf(clip: Clip, { plane, field }: Part): Clip {
  const planes = plane === undefined ? clip : planeAlone(clip, plane);
  return field === undefined ? planes : fieldAlone(planes, field);
}

/** What `clip` has more of than `other` at the same moment and the same place, `gain` times over, about mid-gray. */
export function difference(clip: Clip, other: Clip, gain: number): Clip {
  const [own, theirs] = [clip, other].map((side) =>
    withFormat(side.format.layout === 'rgb' ? withLayout(side, '4:4:4') : side, { fieldOrder: 'progressive' }),
  );
  const { width, height, layout, siting } = own.format;
  const [columns, rows] = [other.format.width / other.framing.width, other.format.height / other.framing.height];
  // Whole samples that come through fractions of the picture must be whole again, or they would be resampled.
  const exact = (samples: number): number => Math.round(samples * 1e6) / 1e6;
  const region = {
    left: exact((clip.framing.left - other.framing.left) * columns),
    top: exact((clip.framing.top - other.framing.top) * rows),
    width: exact(clip.framing.width * columns),
    height: exact(clip.framing.height * rows),
  };
  const aligned = resize(convertColour(theirs, own.format), { width, height, layout, siting, region });
  const rule = ['like', timingOf(clip), timingOf(other)];
  const changed = mapPlanes(own, (channel, plane) => {
    const base = aligned.channels[plane];
    const inStep = remap([base], clip.length, rule, (n) => base.at(frameLike(other, clip, n)));
    return formula([channel, inStep], 'x y - $gain * $gray +', { gain, gray: plane === 0 ? 0.5 : 0 });
  });
  return withFormat(changed, { transfer: 'bt709', primaries: 'bt709', linearized: undefined });
}
