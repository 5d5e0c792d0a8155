import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { binomialBlur } from '../blur/blur.ts';
import { convolveSquare } from '../blur/convolve.ts';
import { median } from '../blur/median.ts';
import { formula, unfused } from '../expr/formula.ts';
import { type Arguments, defineFilter } from '../filter.ts';
import { planes } from '../parameters.ts';
import { repairChannel } from '../rank/remove-grain.ts';

/** vs-jetpack's spline from `sstr` to `cstr`, as its knots and the slope at each. */
const KNOTS = [
  { at: 0, value: 0, slope: -0.768071 },
  { at: 0.5, value: 0.1, slope: 0.884036 },
  { at: 1, value: 0.6, slope: 0.831929 },
  { at: 2, value: 0.9, slope: 0.140357 },
  { at: 2.5, value: 1, slope: 0.212965 },
  { at: 3, value: 1.09, slope: 0.147785 },
  { at: 3.5, value: 1.15, slope: 0.095896 },
  { at: 4, value: 1.19, slope: 0.068631 },
  { at: 8, value: 1.249, slope: -0.038276 },
];

export function equalisationFor(sstr: number): number {
  const next = KNOTS.findIndex(({ at }, index) => index > 0 && at >= sstr);
  const [from, to] = [KNOTS[next - 1], KNOTS[next]];
  const [width, rise] = [to.at - from.at, to.value - from.value];
  const t = (sstr - from.at) / width;
  return from.value + t * rise + t * (1 - t) * ((1 - t) * (from.slope * width - rise) - t * (to.slope * width - rise));
}

/** A power of the detail `d`, in 8-bit levels, damped where that is small. */
const BOOST = `
  x y - 256 * d!  d@ abs size!  d@ dup * energy!
  size@ $lstr / $power pow  d@ *  energy@ *  size@ $hdmp + energy@ $ldmp + * /  boost!
  size@ 1e-6 < 0  boost@ $gain * ?`;

/** A sample, plus 9.9 times its difference from the mean of its square. */
const STEEPEN = [
  [-1.1, -1.1, -1.1],
  [-1.1, 9.8, -1.1],
  [-1.1, -1.1, -1.1],
];

const PARAMETERS = {
  mode: z.int().min(0).max(1).default(0).describe('1 is a little stronger than 0.'),
  sstr: z.number().min(0).max(8).default(2).meta({ title: 'Strength' }).describe('How much fine detail is lifted.'),
  cstr: z
    .number()
    .min(0)
    .max(2)
    .optional()
    .describe('Takes back the broad part of the change, and so halos. It follows sstr unless given.'),
  xstr: z.number().min(0).max(1).default(0.19).describe('Steepens edges at the end. Much of it makes them jagged.'),
  lstr: z.number().min(0.01).max(16).default(1.49).describe('More weakens the lift, at every contrast.'),
  pstr: z
    .number()
    .min(0.25)
    .max(16)
    .default(1.272)
    .describe('More lifts strong detail less, compared with faint detail.'),
  ldmp: z
    .number()
    .min(0)
    .max(256)
    .optional()
    .describe('More spares the faintest detail, such as grain. sstr + 0.1 unless given.'),
  hdmp: z.number().min(0).max(256).default(0.01).describe('More damps the lift of all but the strongest detail.'),
  planes: planes.unwrap().default([0]).describe('The planes to sharpen: 0 is luma, 1 and 2 are chroma.'),
};

function sharpenFinely(source: Channel, options: Arguments<typeof PARAMETERS>): Channel {
  const { mode, sstr, cstr = equalisationFor(sstr), xstr, lstr, pstr, ldmp = sstr + 0.1, hdmp } = options;
  let sharp = source;
  if (sstr > 0) {
    const soft = mode === 0 ? median(binomialBlur(source)) : binomialBlur(median(source));
    const lift = unfused(formula([source, soft], BOOST, { lstr, power: 1 / pstr, ldmp, hdmp, gain: sstr / 219 }));
    sharp = unfused(formula([source, lift, binomialBlur(lift)], 'x y + z $cstr * -', { cstr }));
  }
  if (xstr === 0) return sharp;
  const steep = convolveSquare(sharp, STEEPEN, 'reflect');
  return formula([sharp, repairChannel(steep, sharp, 12)], 'y x - $xstr * x +', { xstr });
}

export const fineSharp = defineFilter({
  name: 'fine_sharp',
  title: 'Sharpen fine detail',
  group: 'Sharpen and soften',
  summary: 'Lifts the finest detail with little halo. It lifts noise too, so use it on a clean picture.',
  parameters: PARAMETERS,
  build: (clip, options) => mapPlanes(clip, (source) => sharpenFinely(source, options), options.planes),
});
