// EEDI2 maps the edges, finds a direction for each sample on them, refines those directions, and draws along them.
import { z } from 'zod';
import drawWgsl from '#shaders/fields/eedi2_draw.wgsl?raw';
import edgesWgsl from '#shaders/fields/eedi2_edges.wgsl?raw';
import refineWgsl from '#shaders/fields/eedi2_refine.wgsl?raw';
import searchWgsl from '#shaders/fields/eedi2_search.wgsl?raw';
import tidyWgsl from '#shaders/fields/eedi2_tidy.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { compute, computeAll } from '../../graph/compute.ts';
import { isChroma } from '../../graph/format.ts';
import { fill } from '../clip/fill.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { interpolate, type Interpolator, mode, modeParameters } from './interpolator.ts';
import { rebuilding, rebuiltSize, withRebuilt } from './rebuilt.ts';
import { woven } from './rows.ts';

const whole = (most: number): z.ZodInt => z.int().min(0).max(most);

const parameters = {
  mthresh: whole(255)
    .default(10)
    .describe('The contrast that makes an edge, in 8-bit levels. Lower follows fainter edges.'),
  lthresh: whole(510).default(20).describe('The contrast that makes a thin line. Lower follows fainter lines.'),
  vthresh: whole(100_000)
    .default(20)
    .describe('Areas that vary less than this have no edges. Higher leaves more of the picture to a plain cubic.'),
  estr: whole(8).default(2).describe('An edge pixel with no more than this many others around it is dropped.'),
  dstr: whole(8).default(4).describe('A pixel with at least this many edge pixels around it becomes one.'),
  maxd: z.int().min(1).max(29).default(24).describe('How far sideways a link may reach. More joins shallower edges.'),
  map: whole(3)
    .default(0)
    .describe('In place of the picture, shows the edges (1), the slopes as found (2) or the slopes as drawn (3).'),
  nt: whole(256)
    .default(50)
    .describe(
      'The worst match that may still be a link, in 8-bit levels. Lower makes fewer false links, and fewer true ones.',
    ),
  pp: whole(3)
    .default(1)
    .describe('Undoes links that their neighbours disagree with (1), links at corners and junctions (2), or both (3).'),
};

export type Eedi2Settings = z.output<z.ZodObject<typeof parameters>>;

const EDGES = defineKernel({
  name: 'eedi2_edges',
  wgsl: rebuilding(edgesWgsl),
  inputs: { frame: 'repeat' },
  uniforms: { parity: 'i32', mthresh: 'f32', lthresh: 'f32', vthresh: 'f32' },
});

const TIDY = defineKernel({
  name: 'eedi2_tidy',
  wgsl: tidyWgsl,
  inputs: { edges: 'repeat' },
  uniforms: { estr: 'f32', dstr: 'f32' },
});

const SEARCH = defineKernel({
  name: 'eedi2_search',
  wgsl: rebuilding(searchWgsl),
  inputs: { edges: 'repeat', frame: 'repeat' },
  outputs: { directions: 'plane', trust: 'plane' },
  uniforms: { parity: 'i32', maxd: 'i32', nt: 'f32' },
  cost: 60,
});

const DRAW = defineKernel({
  name: 'eedi2_draw',
  wgsl: rebuilding(drawWgsl),
  inputs: { directions: 'repeat', trust: 'repeat', frame: 'repeat' },
  uniforms: { parity: 'i32' },
  cost: 3,
});

function edgeMap(frame: Channel, parity: number, { mthresh, lthresh, vthresh, estr, dstr }: Eedi2Settings): Channel {
  const thresholds = { mthresh: mthresh / 255, lthresh: lthresh / 255, vthresh: vthresh / 255 ** 2 };
  const edges = compute(EDGES, { frame }, { parity, ...thresholds }, { size: rebuiltSize(frame, parity) });
  return compute(TIDY, { edges }, { estr, dstr });
}

function refine(frame: Channel, parity: number, [found, found_trust]: Channel[], pp: number): Channel[] {
  const kernel = defineKernel({
    name: 'eedi2_refine',
    wgsl: rebuilding(refineWgsl),
    inputs: { found: 'repeat', found_trust: 'repeat', frame: 'repeat' },
    outputs: { directions: 'plane', trust: 'plane' },
    uniforms: { parity: 'i32' },
    constants: { CHECKS_NEIGHBOURS: pp % 2 === 1, CHECKS_CORNERS: pp >= 2 },
    cost: 5,
  });
  return computeAll(kernel, { found, found_trust, frame }, { parity });
}

const eedi2Interpolator =
  (settings: Eedi2Settings): Interpolator =>
  (frame, { parity }) => {
    const { maxd, nt, pp, map } = settings;
    const edges = edgeMap(frame, parity, settings);
    const found = computeAll(SEARCH, { edges, frame }, { parity, maxd, nt: nt / 255 });
    const [directions, trust] = refine(frame, parity, found, pp);
    if (map === 0) return withRebuilt(frame, compute(DRAW, { directions, trust, frame }, { parity }), parity);
    const shown = map === 1 ? edges : formula([map === 2 ? found[0] : directions], 'x $maxd / 1 + 0.5 *', { maxd });
    return woven(shown, shown, frame.height);
  };

export const eedi2 = defineFilter({
  name: 'eedi2',
  title: 'Redraw clear edges',
  group: 'Interlacing',
  summary: 'Redraws every other line along the edges that it is sure of, and straight down everywhere else.',
  parameters: { mode, ...parameters, ...modeParameters },
  build(clip, settings) {
    const result = interpolate(clip, eedi2Interpolator(settings), settings);
    if (settings.map === 0) return result;
    return mapPlanes(result, (shown, plane) => (isChroma(clip.format, plane) ? fill(shown, shown.length, 0) : shown));
  },
});
