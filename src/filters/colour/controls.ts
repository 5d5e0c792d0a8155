import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { isChroma } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { BILINEAR } from '../scale/kernels.ts';
import { resize } from '../scale/resize.ts';

function mapChroma(clip: Clip, filter: (channel: Channel, plane: number) => Channel): Clip {
  if (clip.format.layout === 'rgb') {
    throw new Refusal(
      'the clip is red, green and blue here, and this step needs luma and chroma. Move it before the step that made it so.',
    );
  }
  return mapPlanes(clip, (channel, plane) => (isChroma(clip.format, plane) ? filter(channel, plane) : channel));
}

export const levels = defineFilter({
  name: 'levels',
  title: 'Brightness and contrast',
  group: 'Colour',
  summary: 'Sets which tones become black and white, and brightens or darkens those between.',
  parameters: {
    black: z
      .number()
      .min(-0.5)
      .max(0.5)
      .default(0)
      .describe('The tone that becomes black. More deepens milky shadows.'),
    white: z
      .number()
      .min(0.25)
      .max(1.5)
      .default(1)
      .describe('The tone that becomes white. Less brightens a dim picture.'),
    gamma: z.number().min(0.25).max(4).default(1).describe('Above 1 lifts the middle tones, and below 1 darkens them.'),
  },
  build(clip, { black, white, gamma }) {
    if (white <= black) throw new Refusal(`white is ${white}; it must be above black, which is ${black}.`);
    const gain = 1 / (white - black);
    // Chroma takes the same gain, so that colours keep their saturation. Below black the curve is straight.
    return mapPlanes(clip, (channel, plane) =>
      isChroma(clip.format, plane)
        ? formula([channel], 'x $gain *', { gain })
        : formula([channel], 'x $black - $gain * v! v@ v@ $exponent pow v@ ?', { black, gain, exponent: 1 / gamma }),
    );
  },
});

export const hueSaturation = defineFilter({
  name: 'hue_saturation',
  title: 'Saturation and hue',
  group: 'Colour',
  summary: 'Makes faded colours stronger, and turns faces that are too green or too purple.',
  parameters: {
    saturation: z.number().min(0).max(4).default(1).describe('0 is black and white; above 1 is more colourful.'),
    hue: z.number().min(-180).max(180).default(0).describe('In degrees. More turns red towards yellow.'),
  },
  build(clip, { saturation, hue }) {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => saturation * part((hue * Math.PI) / 180));
    const [, cb, cr] = clip.channels;
    return mapChroma(clip, (_, plane) =>
      formula([cb, cr], plane === 1 ? 'x $cos * y $sin * -' : 'x $sin * y $cos * +', { cos, sin }),
    );
  },
});

const offset = z.number().min(-64).max(64).default(0);

export const removeCast = defineFilter({
  name: 'remove_cast',
  title: 'Tinted blacks',
  group: 'Colour',
  summary: 'Removes a tint that lies evenly on everything, black included, as a badly adjusted deck or copy leaves.',
  parameters: {
    cb: offset.describe('How far the tint leans to blue, in 8-bit levels. Below 0 is yellow.'),
    cr: offset.describe('How far it leans to red. Below 0 is green or cyan.'),
  },
  build: (clip, { cb, cr }) =>
    mapChroma(clip, (chroma, plane) => formula([chroma], 'x $cast -', { cast: (plane === 1 ? cb : cr) / 224 })),
});

/** The Cb and Cr that white takes on at the end of each slider. */
const TOWARDS_ORANGE = [-0.12, 0.09];
const TOWARDS_MAGENTA = [0.07, 0.09];

export const whiteBalance = defineFilter({
  name: 'white_balance',
  title: 'White balance',
  group: 'Colour',
  summary: 'Removes a colour cast, most in the highlights and not at all in black.',
  parameters: {
    temperature: z.number().min(-1).max(1).default(0).describe('Below 0 is bluer, and above 0 is warmer.'),
    tint: z.number().min(-1).max(1).default(0).describe('Below 0 is greener, and above 0 is more magenta.'),
  },
  build: (clip, { temperature, tint }) =>
    mapChroma(clip, (chroma, plane) => {
      const { width, height } = chroma;
      const [luma] = resize(clip, { width, height, layout: 'gray', kernel: BILINEAR }).channels;
      const cast = temperature * TOWARDS_ORANGE[plane - 1] + tint * TOWARDS_MAGENTA[plane - 1];
      return formula([chroma, luma], 'x y $cast * +', { cast });
    }),
});
