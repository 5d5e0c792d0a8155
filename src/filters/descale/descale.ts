import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes, withChannels, withFormat } from '../../graph/clip.ts';
import { type Format, isInterlaced, type Size, SUBSAMPLING } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { fieldOf, transposed, woven } from '../fields/rows.ts';
import { defineFilter } from '../filter.ts';
import { atSize, axesBetween, matchingCentres, wholeOf } from '../scale/geometry.ts';
import { chooseKernel, kernelParameters } from '../scale/kernel-names.ts';
import { POINT, type ResamplingKernel } from '../scale/kernels.ts';
import { inLight, lightParameters } from '../scale/light.ts';
import { blur, borderHandling, chooseSize, sampleGridModel, side } from '../scale/parameters.ts';
import { type Axes, type Region, resampleAlong, resampleChannel } from '../scale/resampler.ts';
import { type BorderHandling, changesNothing, scalingMatrix } from '../scale/weights.ts';
import { solveDown } from './least-squares.ts';
import { checkMask, fieldBased, ignoreMask, nativeShift } from './parameters.ts';

/** How a picture was enlarged from its native size, which is this width and height. */
export interface Enlargement extends Size {
  readonly kernel: ResamplingKernel;
  /** The part of the native picture that fills the large one. The whole of it unless given. */
  readonly region?: Region;
  readonly shift?: readonly [top: number, left: number];
  readonly border?: BorderHandling;
}

/** Works on one plane of a progressive picture. `part` takes the same rows from another plane of the frame. */
type Conversion = (axes: Axes, plane: number, part: (channel: Channel) => Channel) => Channel;

/** Converts each plane, or if the clip is a cross-conversion, each field of it as a picture of its own. */
function eachPicture(large: Format, enlargement: Enlargement, convert: Conversion, plane: number): Channel {
  const native = atSize(large, enlargement);
  if (!isInterlaced(large)) return convert(axesBetween(native, large, plane, enlargement), plane, (whole) => whole);

  const { region = wholeOf(native), shift: [top, left] = [0, 0], border } = enlargement;
  const halved = (format: Format): Format => ({ ...format, height: format.height / 2, fieldOrder: 'progressive' });
  const parting = region.height === large.height ? 0 : region.height / (8 * large.height);
  const [even, odd] = [0, 1].map((parity) => {
    const isFirst = (large.fieldOrder === 'tff') === (parity === 0);
    const axes = axesBetween(halved(native), halved(large), plane, {
      region: { ...region, top: region.top / 2, height: region.height / 2 },
      shift: [top + (isFirst ? parting : -parting), left],
      border,
    });
    return convert(axes, plane, (frame) => fieldOf(frame, parity));
  });
  return woven(even, odd);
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

function descalePlane(source: Channel, [across, down]: Axes, kernel: ResamplingKernel, ignored?: Channel): Channel {
  const maskOf = ({ width, height }: Size): Channel | undefined =>
    ignored && resampleChannel(ignored, POINT, { width, height });
  const short = changesNothing(down) ? source : solveDown(source, scalingMatrix(down, kernel), maskOf(source));
  if (changesNothing(across)) return short;
  const mask = maskOf(short);
  return transposed(solveDown(transposed(short), scalingMatrix(across, kernel), mask && transposed(mask)));
}

/** The native picture that the enlargement would bring closest to the clip, wherever `ignored` is below 0.5. */
export function descaleClip(clip: Clip, enlargement: Enlargement, ignored?: Channel): Clip {
  checkNativeSize(clip.format, enlargement);
  const convert: Conversion = (axes, plane, part) =>
    descalePlane(part(clip.channels[plane]), axes, enlargement.kernel, ignored && part(ignored));
  const { channels } = mapPlanes(clip, (_, plane) => eachPicture(clip.format, enlargement, convert, plane));
  return withChannels(clip, channels, atSize(clip.format, enlargement));
}

/** What `descaleClip` undoes: the native picture, enlarged to the format `large`. */
export function enlargeAgain(native: Clip, enlargement: Enlargement, large: Format): Clip {
  const convert: Conversion = (axes, plane, part) =>
    resampleAlong(part(native.channels[plane]), axes, enlargement.kernel);
  const { channels } = mapPlanes(native, (_, plane) => eachPicture(large, enlargement, convert, plane));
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
