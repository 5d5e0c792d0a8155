// Deinterlacing, antialiasing and supersampling, for any method that rebuilds one field from the other.
import { z } from 'zod';
import { LARGEST_PLANE, planeBytes } from '../../gpu/plane.ts';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes, withChannels, withFormat } from '../../graph/clip.ts';
import { checkSize, type Format, planeSizes } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { forPlane } from '../parameters.ts';
import { atSize, gridsOf, type Shift } from '../scale/geometry.ts';
import { kernelName, kernelNamed } from '../scale/kernel-names.ts';
import type { ResamplingKernel } from '../scale/kernels.ts';
import { chooseSize, planeShift, side } from '../scale/parameters.ts';
import { resize } from '../scale/resize.ts';
import { deinterlace, fieldParameters } from './order.ts';
import { transposed, woven } from './rows.ts';

/** One use of an interpolator. */
export interface Pass {
  /** 0 keeps the even rows, and 1 the odd rows. */
  readonly parity: number;
  readonly plane: number;
  /** Lines a channel shaped like the step's input up with the frame. There is no such thing in supersampling. */
  readonly fromInput: (channel: Channel) => Channel;
  /** The same for a channel shaped like the step's output. */
  readonly fromOutput: (channel: Channel) => Channel;
}

/** Keeps one field of `frame`, which has at least two rows, and rebuilds the other from it alone. */
export type Interpolator = (frame: Channel, pass: Pass) => Channel;

/** An interpolator's filter starts its parameters with this one, and ends them with `modeParameters`. */
export const mode = z
  .enum(['deinterlace', 'antialias', 'supersample'])
  .default('deinterlace')
  .describe('Removes combing, smooths jagged edges, or enlarges the picture.');

export const modeParameters = {
  tff: fieldParameters.tff.describe(
    "Whether the top field comes first; the clip's own order unless given. In the other modes, whether the even lines are kept; true unless given.",
  ),
  double_rate: fieldParameters.double_rate.describe(
    'A frame for every field, which keeps motion smooth. Antialiasing averages the two.',
  ),
  direction: z
    .enum(['both', 'vertical', 'horizontal'])
    .default('both')
    .describe('For antialiasing: vertical rebuilds rows, and horizontal rebuilds columns.'),
  transpose_first: z.boolean().default(false).describe('For antialiasing and supersampling: columns before rows.'),
  width: side.optional().describe('For supersampling: the new width. Double unless given.'),
  height: side.optional().describe('For supersampling: the new height. Double unless given.'),
  shift: planeShift
    .default([0, 0])
    .describe('For supersampling: how far to move the picture up and left, in samples of the input.'),
  scaler: kernelName
    .default('catrom')
    .describe('For supersampling: the kernel that goes from the doubled size to the new one.'),
  noshift: z
    .boolean()
    .default(false)
    .describe(
      'For supersampling: leaves in the half pixel by which doubling moves the picture, which saves a resampling.',
    ),
};

type Settings = z.output<z.ZodObject<typeof modeParameters & { mode: typeof mode }>>;
type Axis = 'across' | 'down';

const same = (channel: Channel): Channel => channel;
const TURN = { across: transposed, down: same };
const axesInOrder = (transposeFirst: boolean): Axis[] => (transposeFirst ? ['across', 'down'] : ['down', 'across']);

/** A single row has no second field. */
const rebuild = (interpolator: Interpolator, frame: Channel, pass: Pass): Channel =>
  frame.height < 2 ? frame : interpolator(frame, pass);

/** A progressive frame from each first field, or from every field. */
function deinterlaceWith(
  clip: Clip,
  interpolator: Interpolator,
  fields: { tff?: boolean; double_rate: boolean },
): Clip {
  return deinterlace(clip, fields, (frame, { parity, fromOutput }, plane) =>
    rebuild(interpolator, frame, { parity, plane, fromInput: same, fromOutput }),
  );
}

export type Antialiasing = Partial<Pick<Settings, 'tff' | 'double_rate' | 'direction' | 'transpose_first'>>;

/** Rebuilds every other row and then every other column, which draws jagged edges afresh. */
function antialias(clip: Clip, interpolator: Interpolator, settings: Antialiasing = {}): Clip {
  const { tff = true, double_rate = true, direction = 'both', transpose_first = false } = settings;
  const skipped = { both: undefined, vertical: 'across', horizontal: 'down' }[direction];
  const axes = axesInOrder(transpose_first).filter((axis) => axis !== skipped);
  const smoothed = mapPlanes(clip, (input, plane) =>
    axes.reduce((channel, axis) => {
      const turn = TURN[axis];
      const keep = (parity: number): Channel =>
        rebuild(interpolator, turn(channel), { parity, plane, fromInput: turn, fromOutput: turn });
      return turn(double_rate ? formula([keep(0), keep(1)], 'x y + 0.5 *') : keep(tff ? 0 : 1));
    }, input),
  );
  return withFormat(smoothed, { fieldOrder: 'progressive' });
}

export interface Supersampling extends Partial<
  Pick<Settings, 'width' | 'height' | 'tff' | 'transpose_first' | 'noshift'>
> {
  readonly shift?: Shift;
  readonly kernel?: ResamplingKernel;
}

function doubled(clip: Clip, interpolator: Interpolator, axis: Axis, parities: readonly number[]): Clip {
  if (parities.length === 0) return clip;
  const extent = axis === 'across' ? 'width' : 'height';
  const sizeAfter = (count: number): Format =>
    atSize(clip.format, { ...clip.format, [extent]: clip.format[extent] * 2 ** count });
  const last = sizeAfter(parities.length);
  if (planeBytes(last) > LARGEST_PLANE) {
    throw new Refusal(
      `doubling would pass through ${last.width}x${last.height}, which is more than a GPU must hold. Ask for a smaller size.`,
    );
  }
  const channels = clip.channels.map((channel, plane) => {
    const enlarged = parities.reduce((field, parity, done) => {
      const frame = woven(field, field, planeSizes(sizeAfter(done + 1))[plane][extent]);
      return rebuild(interpolator, frame, { parity, plane, fromInput: same, fromOutput: same });
    }, TURN[axis](channel));
    return TURN[axis](enlarged);
  });
  return withChannels(clip, channels, last);
}

/** Doubles each side until it reaches the new size, then resamples so that the picture lies where `resize` puts it. */
export function supersample(clip: Clip, interpolator: Interpolator, settings: Supersampling = {}): Clip {
  const { format } = clip;
  const { width = 2 * format.width, height = 2 * format.height, shift = [0, 0], tff = true, kernel } = settings;
  checkSize({ width, height });
  const grids = clip.channels.map((_, plane) => gridsOf(format, plane)).map(([across, down]) => ({ across, down }));
  const inLumaSamples = shift.every((part) => typeof part === 'number');
  // Each plane's shift that is still to be made, in its own samples.
  const [down, across] = axesInOrder(false).map((axis, index) =>
    grids.map((grid, plane) => forPlane(shift[index], plane) / (inLumaSamples ? grid[axis].pitch : 1)),
  );
  const shifts = { down, across };

  let enlarged = withFormat(clip, { fieldOrder: 'progressive' });
  for (const axis of axesInOrder(settings.transpose_first ?? false)) {
    const [from, to] = axis === 'across' ? [format.width, width] : [format.height, height];
    const parities: number[] = [];
    for (let size = from; size < to; size *= 2) {
      // The old lines go to whichever side leaves less to shift.
      const [luma] = shifts[axis];
      const parity = (luma === 0 ? tff : luma > 0) ? 0 : 1;
      shifts[axis] = grids.map(
        ({ [axis]: { first, pitch } }, plane) => 2 * shifts[axis][plane] + parity - first / pitch,
      );
      parities.push(parity);
    }
    enlarged = doubled(enlarged, interpolator, axis, parities);
  }
  return resize(enlarged, { width, height, kernel, shift: settings.noshift ? [0, 0] : [shifts.down, shifts.across] });
}

/** Builds a step whose parameters include `mode` and `modeParameters`. */
export function interpolate(clip: Clip, interpolator: Interpolator, settings: Settings): Clip {
  if (settings.mode === 'deinterlace') return deinterlaceWith(clip, interpolator, settings);
  if (settings.mode === 'antialias') return antialias(clip, interpolator, settings);
  const { width = 2 * clip.format.width, height = 2 * clip.format.height } = settings;
  const size = chooseSize(clip.format, { width, height });
  return supersample(clip, interpolator, { ...settings, ...size, kernel: kernelNamed(settings.scaler) });
}
