// Finds how far each line of a damaged picture has moved, and how its references move onto it. Each finding spoils the
// other, so they take turns.
import agreedWgsl from '#shaders/damage/agreed_shift.wgsl?raw';
import bestWgsl from '#shaders/damage/best_shift.wgsl?raw';
import trendWgsl from '#shaders/damage/shift_trend.wgsl?raw';
import median5 from '#shaders/damage/median5.wgsl?raw';
import costsWgsl from '#shaders/damage/shift_costs.wgsl?raw';
import steadyWgsl from '#shaders/damage/steady_flow.wgsl?raw';
import stretchWgsl from '#shaders/damage/stretch_shift.wgsl?raw';
import trueWgsl from '#shaders/damage/true_shift.wgsl?raw';
import tensor from '#shaders/motion/tensor.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import type { Clip } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { matched, pyramidOf, refined } from '../motion/flow.ts';
import { BOTH_SIDES, type Compensated, movedOnto } from '../motion/motion.ts';
import { shiftLines } from '../motion/shift-lines.ts';
import { BILINEAR } from '../scale/kernels.ts';
import { resampleChannel } from '../scale/resampler.ts';
import { borneOut } from './doubts.ts';
import { blended, type Others, sharesOf } from './guide.ts';
import { BY_LINE, lineQuality, quadPerLine } from './line-quality.ts';

export interface Straightened {
  readonly pictures: Clip;
  readonly shifts: Channel;
  /** One for each reference. */
  readonly flows: readonly Channel[];
  /** The anchors' flows on the coarsest level. */
  readonly coarse: readonly Channel[];
}

/** The samples of a line that give one reading of its shift. */
const STRETCH = 32;
/** The furthest that a line is looked for, as a share of the width. */
const FURTHEST_SHIFT = 1 / 15;
/** References lie several frames away, and the picture is noisy. */
const SEARCH = { reach: 5, smoothness: 2 };
/** Noise of this variance does not mark a band as torn. */
const UNTORN = 4e-4;

const steady = defineKernel({ name: 'steady_flow', wgsl: median5 + steadyWgsl, inputs: { flow: 'reflect' } });
const shiftCosts = defineKernel({
  name: 'shift_costs',
  wgsl: costsWgsl,
  inputs: { picture: 'repeat', guide: 'repeat' },
  uniforms: { reach: 'i32' },
  ...BY_LINE,
  cost: 40,
});
const bestShift = defineKernel({ name: 'best_shift', wgsl: bestWgsl, inputs: { costs: 'reflect' }, ...BY_LINE });
const stretchShift = defineKernel({
  name: 'stretch_shift',
  wgsl: stretchWgsl,
  inputs: { ...BOTH_SIDES, choice: 'array<f32>' },
  constants: { STRETCH },
  ...BY_LINE,
  cost: 10,
});
const agreedShift = defineKernel({
  name: 'agreed_shift',
  wgsl: agreedWgsl,
  inputs: { stretches: 'repeat', shifts: 'repeat' },
  ...BY_LINE,
});
const shiftTrend = defineKernel({
  name: 'shift_trend',
  wgsl: tensor + trendWgsl,
  inputs: { lines: 'reflect' },
  ...BY_LINE,
});
const trueShift = defineKernel({
  name: 'true_shift',
  wgsl: median5 + trueWgsl,
  inputs: { lines: 'reflect', trend: 'repeat', quality: 'reflect' },
  ...BY_LINE,
});

/** Searches far along each line, at half the width. */
function roughShifts(luma: Channel, rough: Channel): Channel {
  const [picture, guide] = [luma, rough].map((channel) =>
    resampleChannel(channel, BILINEAR, { width: Math.ceil(luma.width / 2) }),
  );
  const reach = 4 * Math.ceil((FURTHEST_SHIFT * picture.width) / 4);
  const costs = compute(shiftCosts, { picture, guide }, { reach }, { size: { width: 2 * reach, height: luma.height } });
  return compute(bestShift, { costs }, {}, quadPerLine(luma));
}

/** Adds what is left between a picture that has had its `shifts` undone and the anchors, moved onto it. */
function finerShifts(
  known: Readonly<Record<'picture' | 'shifts' | 'choice' | 'quality', Channel>>,
  [back, on]: readonly Compensated[],
): Channel {
  const { picture, shifts, choice, quality } = known;
  const sides = { before: back.difference, after: on.difference, blocks_before: back.blocks, blocks_after: on.blocks };
  const size = { width: 4 * Math.ceil(picture.width / STRETCH), height: picture.height };
  const stretches = compute(stretchShift, { picture, ...sides, choice }, {}, { size });
  const lines = compute(agreedShift, { stretches, shifts }, {}, quadPerLine(picture));
  const trend = compute(shiftTrend, { lines }, {}, quadPerLine({ width: 1, height: 1 }));
  return compute(trueShift, { lines, trend, quality }, {});
}

export function straightened(damaged: Clip, others: Others): Straightened {
  const { references, choice } = others;
  const [[luma], pyramid, anchors] = [damaged.channels, pyramidOf(damaged), references.slice(0, 2)];
  const search = (pictures: Clip, towards: Others['references']): Channel[] => {
    const own = pyramidOf(pictures);
    return towards.map((reference) => matched(own, pyramid.map(reference), SEARCH)[0]);
  };
  const moved = (pictures: Clip, flows: readonly Channel[]): Compensated[] =>
    flows.map((flow, k) => movedOnto(pictures, 0, { reference: references[k](luma), flow }, 'plain'));

  const atLarge = search(damaged, anchors).map((flow) => compute(steady, { flow }, {}));
  const sides = moved(damaged, atLarge);
  const rough = blended(damaged, 0, sides, sharesOf(sides, others), others);
  const quality = lineQuality(luma, rough, UNTORN);

  let [shifts, flows] = [roughShifts(luma, rough), atLarge];
  for (let round = 0; round < 2; round++) {
    const pictures = shiftLines(damaged, shifts);
    flows = search(pictures, anchors);
    shifts = finerShifts({ picture: pictures.channels[0], shifts, choice, quality }, moved(pictures, flows));
  }
  shifts = borneOut(damaged, shifts);
  const pictures = shiftLines(damaged, shifts);
  const straight = pyramidOf(pictures);
  const refitted = flows.map((flow, k) => refined(flow, straight[0], anchors[k](pyramid[0]), 2));
  const coarse = anchors.map((anchor) => matched(straight, pyramid.map(anchor), SEARCH)[pyramid.length - 1]);
  return { pictures, shifts, coarse, flows: [...refitted, ...search(pictures, references.slice(2))] };
}
