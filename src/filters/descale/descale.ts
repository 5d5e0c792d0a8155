import type { Channel } from '../../graph/channel.ts';
import { type Clip, withChannels, withFormat } from '../../graph/clip.ts';
import { type Format, isInterlaced, type Size, SUBSAMPLING } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { interlaced } from '../scale/band-matrix.ts';
import { atSize, axesBetween, matchingCentres, wholeOf } from '../scale/geometry.ts';
import { chooseKernel, kernelParameters } from '../scale/kernel-names.ts';
import { POINT, type ResamplingKernel } from '../scale/kernels.ts';
import { inLight, lightParameters } from '../scale/light.ts';
import { multiply } from '../scale/multiply.ts';
import { blur, borderHandling, chooseSize, sampleGridModel, side } from '../scale/parameters.ts';
import type { Region } from '../scale/resampler.ts';
import { type Axis, type BorderHandling, changesNothing, scalingMatrix } from '../scale/weights.ts';
import { solve, solveMasked } from './least-squares.ts';
import { checkMask, fieldBased, ignoreMask, nativeShift } from './parameters.ts';

/** How a picture was enlarged from its native size, which is this width and height. */
export interface Enlargement extends Size {
  readonly kernel: ResamplingKernel;
  /** The part of the native picture that fills the large one. The whole of it unless given. */
  readonly region?: Region;
  readonly shift?: readonly [top: number, left: number];
  readonly border?: BorderHandling;
}

/** From a native plane to a large one. A cross-conversion enlarged each field as a picture of its own. */
interface Enlarging {
  readonly across: Axis;
  /** One axis for each field, or for the whole of a progressive picture. */
  readonly down: readonly Axis[];
}

function enlargingOf(large: Format, enlargement: Enlargement, plane: number): Enlarging {
  const native = atSize(large, enlargement);
  if (!isInterlaced(large)) {
    const [across, down] = axesBetween(native, large, plane, enlargement);
    return { across, down: [down] };
  }
  const { region = wholeOf(native), shift: [top, left] = [0, 0], border } = enlargement;
  const halved = (format: Format): Format => ({ ...format, height: format.height / 2, fieldOrder: 'progressive' });
  const parting = region.height === large.height ? 0 : region.height / (8 * large.height);
  const [[across, even], [, odd]] = [0, 1].map((parity) => {
    const isFirst = (large.fieldOrder === 'tff') === (parity === 0);
    return axesBetween(halved(native), halved(large), plane, {
      region: { ...region, top: region.top / 2, height: region.height / 2 },
      shift: [top + (isFirst ? parting : -parting), left],
      border,
    });
  });
  return { across, down: [even, odd] };
}

function enlargePlane(source: Channel, { across, down }: Enlarging, kernel: ResamplingKernel): Channel {
  return multiply(source, {
    across: changesNothing(across) ? undefined : scalingMatrix(across, kernel),
    down: down.every(changesNothing) ? undefined : interlaced(down.map((axis) => scalingMatrix(axis, kernel))),
  });
}

function checkNativeSize(large: Format, native: Size): void {
  for (const name of ['width', 'height'] as const) {
    if (native[name] > large[name]) {
      throw new Refusal(`${name} is ${native[name]}; a descale cannot enlarge, so it must be ${large[name]} or less.`);
    }
  }
  const unit = 2 * SUBSAMPLING[large.layout][1];
  const odd = [native, large].find(({ height }) => isInterlaced(large) && height % unit !== 0);
  if (odd) {
    const nearest = Math.max(unit, odd.height - (odd.height % unit));
    throw new Refusal(
      `${odd === large ? "the input's " : ''}height is ${odd.height}; in an interlaced ${large.layout} clip it must be a multiple of ${unit}, such as ${nearest}.`,
    );
  }
}

function descalePlane(
  source: Channel,
  { across, down }: Enlarging,
  kernel: ResamplingKernel,
  ignored?: Channel,
): Channel {
  const scaling = {
    across: changesNothing(across) ? undefined : scalingMatrix(across, kernel),
    down: down.every(changesNothing) ? undefined : down.map((axis) => scalingMatrix(axis, kernel)),
  };
  if (!ignored) return solve(source, scaling);
  const stretch = (from: number, to: number): Axis => ({ from, to, origin: 0, step: from / to });
  return solveMasked(source, scaling, ({ width, height }) => {
    const field = stretch(ignored.height / down.length, height / down.length);
    return enlargePlane(ignored, { across: stretch(ignored.width, width), down: down.map(() => field) }, POINT);
  });
}

/** The native picture that the enlargement would bring closest to the clip, wherever `ignored` is below 0.5. */
export function descaleClip(clip: Clip, enlargement: Enlargement, ignored?: Channel): Clip {
  checkNativeSize(clip.format, enlargement);
  const channels = clip.channels.map((channel, plane) =>
    descalePlane(channel, enlargingOf(clip.format, enlargement, plane), enlargement.kernel, ignored),
  );
  return withChannels(clip, channels, atSize(clip.format, enlargement));
}

/** What `descaleClip` undoes: the native picture, enlarged to the format `large`. */
export function enlargeAgain(native: Clip, enlargement: Enlargement, large: Format): Clip {
  const channels = native.channels.map((channel, plane) =>
    enlargePlane(channel, enlargingOf(large, enlargement, plane), enlargement.kernel),
  );
  return withChannels(native, channels, large);
}

export const descale = defineFilter({
  name: 'descale',
  title: 'Undo an enlargement',
  group: 'Size and position',
  summary: 'Recovers the small picture that a recorder scaled up, given its size and the kernel that was used.',
  parameters: {
    width: side.optional().describe('The width before the picture was enlarged. Unchanged unless given.'),
    height: side.optional().describe('The height before the picture was enlarged. Unchanged unless given.'),
    ...kernelParameters,
    kernel: kernelParameters.kernel.describe('The kernel that enlarged it. A softer one than the truth leaves halos.'),
    shift: nativeShift,
    blur,
    ...lightParameters,
    border_handling: borderHandling,
    sample_grid_model: sampleGridModel,
    field_based: fieldBased,
    ignore_mask: ignoreMask,
  },
  build(clip, parameters) {
    const {
      shift,
      ignore_mask,
      border_handling: border,
      field_based: fieldOrder = clip.format.fieldOrder,
    } = parameters;
    const [kernel, size] = [chooseKernel(parameters), chooseSize(clip.format, parameters)];
    const ignored = checkMask('ignore_mask', ignore_mask, clip.format);
    const whole = wholeOf(size);
    const region = parameters.sample_grid_model === 'match_centers' ? matchingCentres(whole, clip.format) : whole;
    return inLight(withFormat(clip, { fieldOrder }), parameters, kernel, (light) =>
      descaleClip(light, { ...size, kernel, region, shift, border }, ignored),
    );
  },
});
