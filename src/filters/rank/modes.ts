// vs-jetpack's names for the numbered modes.
import { z } from 'zod';
import { forPlane, type PerPlane, perPlane } from '../parameters.ts';

export const REMOVE_GRAIN_MODES = {
  none: 0,
  minmax_around1: 1,
  minmax_around2: 2,
  minmax_around3: 3,
  minmax_median: 4,
  edge_clip_strong: 5,
  edge_clip_moderate: 6,
  edge_clip_medium: 7,
  edge_clip_light: 8,
  line_clip_close: 9,
  min_sharp: 10,
  binomial_blur: 11,
  bob_top_close: 13,
  bob_bottom_close: 14,
  bob_top_inter: 15,
  bob_bottom_inter: 16,
  minmax_median_opp: 17,
  line_clip_opp: 18,
  mean_no_center: 19,
  box_blur_no_center: 19,
  mean: 20,
  box_blur: 20,
  opp_clip_avg: 21,
  opp_clip_avg_fast: 22,
  edge_dehalo: 23,
  edge_dehalo2: 24,
  min_sharp2: 25,
  smart_rgc: 26,
  smart_rgcl: 27,
  smart_rgcl2: 28,
};

export const REPAIR_MODES = {
  none: 0,
  minmax_square1: 1,
  minmax_square2: 2,
  minmax_square3: 3,
  minmax_square4: 4,
  line_clip_min: 5,
  line_clip_light: 6,
  line_clip_medium: 7,
  line_clip_strong: 8,
  line_clip_close: 9,
  minmax_square_ref_close: 10,
  minmax_square_ref1: 11,
  minmax_square_ref2: 12,
  minmax_square_ref3: 13,
  minmax_square_ref4: 14,
  clip_ref_rg5: 15,
  clip_ref_rg6: 16,
  clip_ref_rg17: 17,
  clip_ref_rg18: 18,
  clip_ref_rg19: 19,
  clip_ref_rg20: 20,
  clip_ref_rg21: 21,
  clip_ref_rg22: 22,
  clip_ref_rg23: 23,
  clip_ref_rg24: 24,
  clip_ref_rg26: 26,
  clip_ref_rg27: 27,
  clip_ref_rg28: 28,
};

export const VERTICAL_CLEANER_MODES = { none: 0, median: 1, preserving: 2 };

type Modes = Readonly<Record<string, number>>;
type Given = PerPlane<number | string>;

/** A mode for each plane, by its number, or by its name in small letters or, as Python has it, in capitals. */
export function modeAmong(modes: Modes): z.ZodType<Given> {
  const names = Object.keys(modes);
  const byNumber = z
    .int()
    .min(0)
    .max(Math.max(...Object.values(modes)));
  return perPlane(z.union([byNumber, z.enum([...names, ...names.map((name) => name.toUpperCase())])]));
}

export function modeFor(modes: Modes, given: Given, plane: number): number {
  const mode = forPlane(given, plane);
  return typeof mode === 'number' ? mode : modes[mode.toLowerCase()];
}
