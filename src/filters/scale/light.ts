// Stretches of work in linear light, where averaging two samples averages their light.
import { z } from 'zod';
import { type Clip, withFormat } from '../../graph/clip.ts';
import type { Layout, Linearized, Sigmoid, Transfer } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { toRgb, withLayout } from '../colour/matrix.ts';
import { FROM_LIGHT, TO_LIGHT } from '../colour/transfer.ts';
import { expr } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { kernelName, kernelNamed } from './kernel-names.ts';
import type { ResamplingKernel } from './kernels.ts';
import { yuvLayout } from './parameters.ts';

const USUAL_SIGMOID: Sigmoid = [6.5, 0.75];

// The floor keeps the logarithm finite where a steep curve is within rounding of 1.
const TO_SIGMOID = '$center 1 x 0 1 clamp $span * $low + / 1 - 1e-9 max log $slope / - 0 1 clamp';
const FROM_SIGMOID = '1 $center x 0 1 clamp - $slope * exp 1 + / $low - $span /';

function sigmoidValues([slope, center]: Sigmoid): Record<string, number> {
  const [low, high] = [0, 1].map((sample) => 1 / (1 + Math.exp(slope * (center - sample))));
  return { slope, center, low, span: high - low };
}

/** As in vs-jetpack, whatever is not linear already is taken to have a power of 2.4. */
const curveOf = (transfer: Transfer): Transfer => (transfer === 'linear' ? transfer : 'bt709');

/** Gray stays gray, and colour becomes R, G and B. `kernel` resamples chroma. */
function toLinearLight(clip: Clip, sigmoid?: Sigmoid, kernel?: ResamplingKernel): Clip {
  const { layout, transfer } = clip.format;
  const light = expr([layout === 'gray' ? clip : toRgb(clip, kernel)], TO_LIGHT[curveOf(transfer)]);
  const squeezed = sigmoid ? expr([light], TO_SIGMOID, sigmoidValues(sigmoid)) : light;
  return withFormat(squeezed, { transfer: 'linear', linearized: { layout, transfer, sigmoid } });
}

/** A step in the stretch may have made gray of colour, or colour of gray. */
const layoutAfter = (now: Layout, before: Linearized): Layout =>
  now === 'gray' || before.layout === 'gray' ? now : before.layout;

/** Undoes `toLinearLight`, and leaves any other clip alone. */
export function fromLinearLight(clip: Clip, kernel?: ResamplingKernel, layout?: Layout): Clip {
  const { linearized, layout: now } = clip.format;
  if (!linearized) return clip;
  const { sigmoid, transfer } = linearized;
  const planes = now === 'gray' ? clip : toRgb(clip, kernel);
  const light = sigmoid ? expr([planes], FROM_SIGMOID, sigmoidValues(sigmoid)) : planes;
  const coded = withFormat(expr([light], FROM_LIGHT[curveOf(transfer)]), { transfer, linearized: undefined });
  return withLayout(coded, layout ?? layoutAfter(now, linearized), kernel);
}

export const lightParameters = {
  linear: z
    .boolean()
    .default(false)
    .meta({ title: 'Linear light' })
    .describe('Keeps fine bright detail from dimming as the picture shrinks, but makes dark ringing stronger.'),
  sigmoid: z
    .union([
      z.boolean(),
      z.tuple([z.number().min(1).max(20).meta({ title: 'Slope' }), z.number().min(0).max(1).meta({ title: 'Centre' })]),
    ])
    .default(false)
    .describe('Linear light under an S-curve, which tames ringing. True is a slope of 6.5 and a centre of 0.75.'),
};

export interface Light {
  readonly linear: boolean;
  readonly sigmoid?: boolean | Sigmoid;
}

const sigmoidOf = (choice: Light['sigmoid']): Sigmoid | undefined =>
  typeof choice === 'object' ? choice : choice ? USUAL_SIGMOID : undefined;

/** Does the work in the chosen light. A clip that is within a stretch of linear light stays as it is. */
export function inLight(clip: Clip, light: Light, kernel: ResamplingKernel, work: (clip: Clip) => Clip): Clip {
  const sigmoid = sigmoidOf(light.sigmoid);
  if (clip.format.linearized || !(light.linear || sigmoid)) return work(clip);
  return fromLinearLight(work(toLinearLight(clip, sigmoid, kernel)), kernel);
}

const stretchParameters = {
  sigmoid: lightParameters.sigmoid,
  resampler: kernelName.default('catrom').describe('The kernel that resamples chroma.'),
};

export const linearize = defineFilter({
  name: 'linearize',
  title: 'Begin linear light',
  group: 'Planes and formats',
  summary: 'Lets the next steps work on amounts of red, green and blue light, as a lens does.',
  parameters: stretchParameters,
  build(clip, { sigmoid, resampler }) {
    if (clip.format.linearized)
      throw new Refusal('the clip is in linear light already. Put delinearize before this step.');
    return toLinearLight(clip, sigmoidOf(sigmoid), kernelNamed(resampler));
  },
});

export const delinearize = defineFilter({
  name: 'delinearize',
  title: 'End linear light',
  group: 'Planes and formats',
  summary: 'Turns linear light back into ordinary video.',
  parameters: {
    ...stretchParameters,
    out_fmt: yuvLayout.optional().describe('The subsampling to end with. What linearize was given, unless given.'),
  },
  build(clip, { sigmoid, resampler, out_fmt }) {
    const { linearized } = clip.format;
    if (!linearized) throw new Refusal('the clip is not in linear light. Put linearize before this step.');
    const [given, needed] = [sigmoidOf(sigmoid), linearized.sigmoid].map((curve) => JSON.stringify(curve ?? false));
    if (given !== needed) throw new Refusal(`sigmoid is ${given}; it must be ${needed}, as it is in linearize.`);
    return fromLinearLight(clip, kernelNamed(resampler), out_fmt);
  },
});
