import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { Refusal } from '../../graph/refusal.ts';
import { fill } from '../clip/fill.ts';
import { formula } from '../expr/formula.ts';
import { type Arguments, defineFilter } from '../filter.ts';
import { binarize } from '../morpho/morphology.ts';
import { reach } from '../morpho/parameters.ts';
import { forPlane, perPlane, planes } from '../parameters.ts';
import { BEARINGS, DETECTOR_NAMES, RIDGE_DETECTOR_NAMES } from './detectors.ts';
import { type Bearing, edges, localRange, ridges } from './edges.ts';

const SECTORS = {
  all: BEARINGS,
  axis: ['n', 'w', 's', 'e'],
  corners: ['nw', 'sw', 'se', 'ne'],
  north: ['nw', 'n', 'ne'],
  west: ['nw', 'w', 'sw'],
  south: ['sw', 's', 'se'],
  east: ['ne', 'e', 'se'],
} as const;

const direction = z.enum(['all', 'axis', 'corners', 'north', 'west', 'south', 'east', ...BEARINGS]);
const isSector = (name: string): name is keyof typeof SECTORS => name in SECTORS;
const bearingsOf = (name: z.output<typeof direction>): readonly Bearing[] => (isSector(name) ? SECTORS[name] : [name]);

const threshold = perPlane(z.number().min(0).max(1)).optional();
const bounds = z.tuple([z.number(), z.number()]);

export const FINISHING = {
  lthr: threshold.describe('Anything weaker turns black, which keeps noise out of the mask.'),
  hthr: threshold.describe('Anything stronger turns white. Equal to lthr, it makes a hard mask.'),
  multi: perPlane(z.number().min(0).max(256)).default(1).describe('Brightens the mask, before the thresholds.'),
  clamp: z
    .union([z.boolean(), bounds, z.array(bounds).min(1).max(3)])
    .default(false)
    .describe('Holds the mask between 0 and 1, or to [low, high], or to such a pair for each plane.'),
  planes: planes.describe('The planes to search; the others become 0. All of them unless given.'),
};
type Finishing = Arguments<typeof FINISHING>;

function thresholded(mask: Channel, plane: number, { lthr, hthr }: Finishing): Channel {
  const [low, high] = [forPlane(lthr, plane), forPlane(hthr, plane)];
  if (low === undefined && high === undefined) return mask;
  if (low !== undefined && low === high) return binarize(mask, low);
  return formula([mask], 'x $high > 1 x $low < 0 x ? ?', { low: low ?? -1e30, high: high ?? 1e30 });
}

function clamped(mask: Channel, plane: number, { clamp }: Finishing): Channel {
  if (clamp === false) return mask;
  const ends = clamp === true ? [0, 1] : clamp.flat();
  const [low, high] = ends.slice(Math.min(2 * plane, ends.length - 2));
  if (low > high) throw new Refusal(`clamp is [${low}, ${high}]; the lower bound must come first.`);
  return formula([mask], 'x $low max $high min', { low, high });
}

function maskOf(
  clip: Clip,
  finishing: Finishing,
  find: (source: Channel, multi: number, plane: number) => Channel,
): Clip {
  return mapPlanes(clip, (source, plane) => {
    if (finishing.planes?.includes(plane) === false) return fill(source, source.length, 0);
    const mask = find(source, forPlane(finishing.multi, plane), plane);
    return clamped(thresholded(mask, plane, finishing), plane, finishing);
  });
}

export const edgemask = defineFilter({
  name: 'edgemask',
  title: 'Edge mask',
  group: 'Find edges',
  summary: 'Makes a mask that is bright along edges and black in flat areas.',
  parameters: {
    detector: z
      .enum([...DETECTOR_NAMES, 'min_max'])
      .describe(
        '"sobel" suits most uses. "kirsch" finds fainter edges, and those that begin with "ex_" draw wider ones.',
      ),
    ...FINISHING,
    mag_directions: z
      .union([direction, z.array(direction).min(1).max(8)])
      .default('all')
      .describe('For "kirsch", "ex_kirsch", "robinson3", "robinson5" and "the_toof": which ways the edges face.'),
    rady: reach.default(2).describe('For "min_max": how far edges spread in luma. 0 copies the plane.'),
    radc: reach.default(0).describe('For "min_max": how far edges spread in chroma. 0 copies the plane.'),
  },
  build: (clip, { detector, mag_directions, rady, radc, ...finishing }) =>
    maskOf(clip, finishing, (source, multi, plane) => {
      if (detector !== 'min_max') return edges(source, detector, multi, [mag_directions].flat().flatMap(bearingsOf));
      const radius = plane === 0 ? rady : radc;
      return radius === 0 ? source : localRange(source, radius, multi);
    }),
});

export const ridgemask = defineFilter({
  name: 'ridgemask',
  title: 'Line mask',
  group: 'Find edges',
  summary: 'Makes a mask that is bright along the middle of dark lines, where an edge mask marks their two sides.',
  parameters: {
    detector: z
      .enum(RIDGE_DETECTOR_NAMES)
      .describe('"sobel" suits most uses. Those that begin with "ex_" find wider lines.'),
    ...FINISHING,
  },
  build: (clip, { detector, ...finishing }) =>
    maskOf(clip, finishing, (source, multi) => ridges(source, detector, multi)),
});

export const EDGE = [edgemask, ridgemask];
