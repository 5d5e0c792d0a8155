import { z } from 'zod';
import { type Clip, mapPlanes, withChannels, withFormat } from '../../graph/clip.ts';
import type { Format, Matrix, Primaries, Transfer } from '../../graph/format.ts';
import { codeScale, type Coding } from '../../graph/picture.ts';
import { Refusal } from '../../graph/refusal.ts';
import { expr, formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { convertMatrix, toRgb, withLayout } from './matrix.ts';
import { mixed } from './mix.ts';
import { primariesMix } from './primaries.ts';
import { FROM_LIGHT, TO_LIGHT } from './transfer.ts';

export type Colourimetry = Partial<Pick<Format, 'matrix' | 'primaries' | 'transfer'>>;

/** The same colours on screen, under other tags. Those that are not given stay. */
export function convertColour(clip: Clip, wanted: Colourimetry): Clip {
  const { format } = clip;
  const { matrix = format.matrix, primaries = format.primaries, transfer = format.transfer } = wanted;
  const isGray = format.layout === 'gray';
  const keepsPrimaries = isGray || primaries === format.primaries;
  if (keepsPrimaries && transfer === format.transfer) return withFormat(convertMatrix(clip, matrix), { primaries });

  const light = expr([isGray ? clip : toRgb(clip)], TO_LIGHT[format.transfer]);
  const channels = keepsPrimaries ? light.channels : mixed(light.channels, primariesMix(format.primaries, primaries));
  const retagged = withChannels(light, channels, { matrix, primaries, transfer });
  return withLayout(expr([retagged], FROM_LIGHT[transfer]), format.layout);
}

const withRange = (clip: Clip, range: Coding['range']): Clip => ({ ...clip, coding: { ...clip.coding, range } });

/** The samples that the clip's integers would have given, had they been read in `range`. */
function reread(clip: Clip, range: Coding['range']): Clip {
  if (range === clip.coding.range) return clip;
  const corrected = withRange(clip, range);
  return mapPlanes(corrected, (channel, plane) => {
    const [wrong, right] = [clip, corrected].map(({ format, coding }) => codeScale(format, coding, plane));
    const values = { gain: wrong.gain / right.gain, lift: (wrong.offset - right.offset) / right.gain };
    return formula([channel], 'x $gain * $lift +', values);
  });
}

function checkNotLinearized({ format }: Clip): void {
  if (format.linearized) throw new Refusal('the clip is in linear light. Put this step after delinearize.');
}

const UNCHANGED = 'Unchanged unless given.';

const tagParameters = {
  matrix: z
    .enum(['bt601', 'bt709', 'bt2020'] satisfies Matrix[])
    .optional()
    .describe(`bt601 is for standard definition, and bt709 for HD. The wrong one shifts reds and greens. ${UNCHANGED}`),
  range: z
    .enum(['limited', 'full'])
    .optional()
    .describe(`Whether black and white are 16 and 235, or 0 and 255. An MP4 is always limited. ${UNCHANGED}`),
  transfer: z
    .enum(['bt709', 'srgb', 'linear'] satisfies Transfer[])
    .optional()
    .describe(`The curve from samples to light. Video has bt709, and photographs have srgb. ${UNCHANGED}`),
  primaries: z
    .enum(['smpte170m', 'bt470bg', 'bt709', 'bt2020'] satisfies Primaries[])
    .optional()
    .describe(`The exact red, green and blue: NTSC's, PAL's, HD's or UHD's. ${UNCHANGED}`),
};

export const convertColourFilter = defineFilter({
  name: 'convert_colour',
  title: 'Convert the colour standard',
  group: 'Planes and formats',
  summary: 'Changes the matrix, range, transfer or primaries, and keeps the colours as they look.',
  parameters: tagParameters,
  build(clip, { range = clip.coding.range, ...wanted }) {
    checkNotLinearized(clip);
    return withRange(convertColour(clip, wanted), range);
  },
});

export const setColourTags = defineFilter({
  name: 'set_colour_tags',
  title: 'Correct the colour tags',
  group: 'Colour',
  summary: 'Says what a wrongly tagged capture really is, which cures washed-out or crushed tones and shifted hues.',
  parameters: tagParameters,
  build(clip, tags) {
    checkNotLinearized(clip);
    const { format } = clip;
    const { matrix = format.matrix, primaries = format.primaries, transfer = format.transfer } = tags;
    return withFormat(reread(clip, tags.range ?? clip.coding.range), { matrix, primaries, transfer });
  },
});
