import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { isChroma, isInterlaced, SUBSAMPLING } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { blurChannel, gaussBlur } from '../blur/blur.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { BILINEAR } from '../scale/kernels.ts';
import { resize } from '../scale/resize.ts';

/** A delay line averages each line of colour with the one before it in its field. */
const BLEED_DOWN = 1;
/** The reach, in chroma samples, over which colour is taken to follow luma in one proportion. */
const NEARBY = 2.5;
/** Luma that varies by less than an 8-bit level tells nothing of the colour. */
const FLAT = (1 / 219) ** 2;

export const sharpenColour = defineFilter({
  name: 'sharpen_colour',
  title: 'Colour bleed',
  group: 'Colour',
  summary: 'Pulls smeared colour back inside its outlines, which it takes from the sharper brightness.',
  parameters: {
    bleed: z
      .number()
      .min(1)
      .max(12)
      .default(4)
      .describe('How far the tape smears colour sideways: a standard deviation in luma pixels.'),
    strength: z
      .number()
      .min(0)
      .max(1.5)
      .default(1)
      .describe('How much of the lost edge to put back. Too much draws coloured rims.'),
  },
  build(clip, { bleed, strength }) {
    const { format, channels } = clip;
    if (!isChroma(format, channels.length - 1)) return clip;
    if (isInterlaced(format)) throw new Refusal('the clip is interlaced. Deinterlace it first.');
    const [across, down] = SUBSAMPLING[format.layout];
    const smeared = (channel: Channel): Channel =>
      blurChannel(blurChannel(channel, { matrix: 'gauss', mode: 'h', sigma: bleed / across }), {
        matrix: 'gauss',
        mode: 'v',
        sigma: BLEED_DOWN / down,
      });
    const nearby = (channel: Channel): Channel => gaussBlur(channel, NEARBY);

    // Luma is smeared as the colour was. Where what is left of the two then rises and falls together, the detail
    // that luma lost by the smear is the detail that the colour lacks, in the same proportion.
    const { width, height } = channels[1];
    const [luma] = resize(clip, { width, height, layout: 'gray', kernel: BILINEAR }).channels;
    const soft = smeared(luma);
    const softer = smeared(soft);
    const lumaEnergy = nearby(formula([soft, softer], 'x y - dup *'));
    return mapPlanes(
      clip,
      (colour) => {
        const inputs = [colour, smeared(colour), soft, softer];
        const together = nearby(formula(inputs, 'x y - z a - *'));
        // Colour edges that luma does not explain are sharpened by themselves.
        const text = 'b c $flat + / ratio! x ratio@ d z - * $guided * + x y - ratio@ z a - * - $plain * +';
        return formula([...inputs, together, lumaEnergy, luma], text, {
          flat: FLAT,
          guided: 0.8 * strength,
          plain: 0.6 * strength,
        });
      },
      [1, 2],
    );
  },
});
