import { z } from 'zod';
import type { Clip } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip } from '../parameters.ts';
import { type Eedi3Settings, rebuildAlongPaths } from './eedi3-passes.ts';
import { interpolate, type Interpolator, mode, modeParameters } from './interpolator.ts';
import { checkLength } from './order.ts';

interface Guides {
  readonly sclip?: Clip;
  readonly mclip?: Clip;
}

const eedi3Interpolator =
  (settings: Eedi3Settings, { sclip, mclip }: Guides = {}): Interpolator =>
  (frame, { parity, plane, fromInput, fromOutput }) =>
    rebuildAlongPaths(
      { frame, parity, sclip: sclip && fromOutput(sclip.channels[plane]), mask: mclip && fromInput(mclip.channels[0]) },
      settings,
    );

function checkGuides(clip: Clip, { sclip, mclip }: Guides, outputLength: number): void {
  checkAlike(clip, { sclip });
  checkLength('sclip', sclip, outputLength, 'output');
  checkLength('mclip', mclip, clip.length, 'input');
  const [needed, given] = [clip, mclip ?? clip].map(({ format }) => `${format.width}x${format.height}`);
  if (given !== needed) throw new Refusal(`mclip is ${given}; it must be ${needed}, like the step's input.`);
}

const share = z.number().min(0).max(1);
const threshold = (title: string, most: number): z.ZodNumber => z.number().min(0.01).max(most).meta({ title });

export const eedi3 = defineFilter({
  name: 'eedi3',
  title: 'Join up broken lines',
  group: 'Interlacing',
  summary: 'Redraws every other line along the smoothest path of slopes, which joins even nearly level edges.',
  parameters: {
    mode,
    alpha: share
      .default(0.2)
      .describe('Higher joins more edges that look alike, and some that do not belong together.'),
    beta: share.default(0.25).describe('Higher joins fewer shallow edges. With alpha it may come to 1 at most.'),
    gamma: z.number().min(0).max(1000).default(20).describe('Higher changes slope less readily along a line.'),
    nrad: z.int().min(0).max(3).default(2).describe('How many pixels to each side must look alike.'),
    mdis: z
      .int()
      .min(1)
      .max(40)
      .default(20)
      .describe('How far sideways a link may reach. More joins shallower edges, and is slower.'),
    ucubic: z.boolean().default(true).describe('Draws from four lines rather than two, which is sharper.'),
    cost3: z
      .boolean()
      .default(true)
      .describe('Judges a link together with two beside it, which makes fewer false ones.'),
    vcheck: z
      .int()
      .min(0)
      .max(3)
      .default(2)
      .describe('How strictly to undo links that do not fit the lines above and below. 0 undoes none.'),
    vthresh: z
      .tuple([threshold('Error', 255), threshold('Contrast', 255), threshold('Length', 40)])
      .default([32, 64, 4])
      .describe(
        'A link is wholly undone at this error, or this change of contrast, in 8-bit levels; and partly if shorter than this length.',
      ),
    sclip: otherClip
      .optional()
      .describe('What stands in for undone links, such as the result of NNEDI3. A plain cubic unless given.'),
    mclip: otherClip.optional().describe('Searches only near where the first plane of this mask is 0.5 or more.'),
    ...modeParameters,
  },
  build(clip, { sclip, mclip, ...settings }) {
    const { alpha, beta } = settings;
    if (alpha + beta > 1 + 1e-9)
      throw new Refusal(`alpha is ${alpha} and beta is ${beta}; together they may be 1 at most.`);
    if (settings.mode === 'supersample' && (sclip ?? mclip)) {
      throw new Refusal('supersampling takes neither sclip nor mclip, since the size changes on the way.');
    }
    const isDoubled = settings.mode === 'deinterlace' && settings.double_rate;
    checkGuides(clip, { sclip, mclip }, isDoubled ? 2 * clip.length : clip.length);
    return interpolate(clip, eedi3Interpolator(settings, { sclip, mclip }), settings);
  },
});
