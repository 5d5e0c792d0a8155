import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { isChroma } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, forPlane, otherClip, perPlane, planes } from '../parameters.ts';

// In these formulas x is the filtered clip, y is `src` and z is `ref`.
const CHOICES = {
  simple_min: 'x y - abs z y - abs > z x ?',
  simple_max: 'x y - abs z y - abs < z x ?',
  simple2_min: 'x z - abs x y - abs > y z ?',
  simple2_max: 'x z - abs x y - abs < y z ?',
  diff_min: 'x y < z y < = x y - abs z y - abs < x z ? y ?',
  diff_max: 'x y < z y < = x y - abs z y - abs > x z ? y ?',
};
const CLAMPING = `
  x z > $bright $dark ? limit!  x z - abs limit@ - excess!
  excess@ 0 <= 1  1 excess@ limit@ $slack * 1e-20 max / - 0 max ? kept!
  x y - kept@ * y +`;

const threshold = z.number().min(0).max(255);

export const limitFilter = defineFilter({
  name: 'limit_filter',
  title: 'Limit a filter',
  group: 'Masks and mixing',
  summary: 'Keeps the small changes that earlier steps made, and undoes the large ones.',
  parameters: {
    src: otherClip.describe('The picture before it was filtered.'),
    ref: otherClip.optional().describe('What changes are measured from; src unless given. The other modes need it.'),
    mode: z
      .enum(['clamping', 'simple_min', 'simple_max', 'simple2_min', 'simple2_max', 'diff_min', 'diff_max'])
      .default('clamping')
      .describe('"clamping" limits by thr. The others take the milder (min) or the stronger (max) of two results.'),
    thr: perPlane(threshold).default(1).describe('Changes up to this many 8-bit levels are kept whole.'),
    elast: z
      .number()
      .min(0)
      .max(32)
      .default(2)
      .describe('Larger changes fade out, and are gone at this many times thr.'),
    bright_thr: threshold.optional().describe('Replaces thr where luma was brightened.'),
    planes,
  },
  build(clip, { src, ref, mode, thr, elast, bright_thr, planes }) {
    if (mode !== 'clamping' && !ref) throw new Refusal(`the mode "${mode}" needs ref, a second clip to choose from.`);
    checkAlike(clip, { src, ref });
    const limit = (filtered: Channel, plane: number): Channel => {
      const inputs = [filtered, src.channels[plane], (ref ?? src).channels[plane]];
      if (mode !== 'clamping') return formula(inputs, CHOICES[mode]);
      const dark = forPlane(thr, plane);
      const bright = isChroma(clip.format, plane) ? dark : (bright_thr ?? dark);
      return formula(inputs, CLAMPING, { dark: dark / 255, bright: bright / 255, slack: elast - 1 });
    };
    return mapPlanes(clip, limit, planes);
  },
});
