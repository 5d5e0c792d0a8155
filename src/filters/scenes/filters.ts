import { z } from 'zod';
import { remap, replaceRanges } from '../../graph/channel.ts';
import { mapPlanes, withChannels } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { fill } from '../clip/fill.ts';
import { defineFilter } from '../filter.ts';
import { cutsOf, placeOf, shotsOf, tablesFor } from './shots.ts';

const scDetect = defineFilter({
  name: 'sc_detect',
  title: 'Mark scene cuts',
  group: 'Masks and mixing',
  summary: 'Makes a mask that is white in the first frame after each cut or splice, and black in all others.',
  parameters: {},
  build(clip, _, supplies) {
    const [black, white] = [0, 1].map((value) => fill(clip.format, clip.length, value));
    const marked = cutsOf(clip, supplies).flatMap((cut) => (cut > 0 ? [[cut, cut] as const] : []));
    return withChannels(clip, [replaceRanges(black, white, marked)], { layout: 'gray' });
  },
});

const sceneStats = defineFilter({
  name: 'scene_stats',
  title: "Show each scene's level",
  group: 'Masks and mixing',
  summary: 'Fills each plane with one figure for the whole scene, as it is in the original, for a formula to read.',
  parameters: {
    statistic: z
      .enum(['average', 'min', 'max'])
      .default('average')
      .describe("The scene's mean, darkest or brightest value."),
  },
  build(clip, { statistic }, supplies) {
    if (clip.format.layout === 'rgb') throw new Refusal('it gives luma and chroma, and the clip is R, G and B.');
    const tables = tablesFor(clip, supplies);
    const shots = shotsOf(clip, tables);
    const firsts = shots.map(({ first }) => first);
    return mapPlanes(clip, (channel, plane) => {
      const values = shots.map(({ scene }) => tables.scenes[scene].levels.at(plane)?.[statistic] ?? 0);
      return remap([channel], clip.length, ['scene_stats', firsts, values], (n) =>
        fill(channel, 1, values[placeOf(firsts, n)]).at(0),
      );
    });
  },
});

export const SCENES = [scDetect, sceneStats];
