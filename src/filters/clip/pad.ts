import { z } from 'zod';
import wgsl from '#shaders/clip/mirror.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Clip } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { type Format, SUBSAMPLING } from '../../graph/format.ts';
import { defineFilter } from '../filter.ts';
import { forPlane, type PerPlane, perPlane } from '../parameters.ts';
import { checkWholeChroma, cropClip, marginParameters, type Margins, repeatingEdges, type Window } from './crop.ts';
import { fill } from './fill.ts';
import { overlay } from './overlay.ts';
import { spanOf } from './span.ts';

/** False is a plane's lowest value, true its highest, and null is 0. */
type Colour = number | boolean | null;

/** The share of the new columns that lies left of the picture, and of the new rows that lies above it. */
const ALIGNMENTS = {
  top_left: [0, 0],
  top_center: [0.5, 0],
  top_right: [1, 0],
  middle_left: [0, 0.5],
  middle_center: [0.5, 0.5],
  middle_right: [1, 0.5],
  bottom_left: [0, 1],
  bottom_center: [0.5, 1],
  bottom_right: [1, 1],
} as const;
type Alignment = keyof typeof ALIGNMENTS;

const kernel = defineKernel({ name: 'mirror', wgsl, inputs: { source: 'mirror' }, uniforms: { origin: 'vec2i' } });

const mirroring: Window = (source, origin, size) => compute(kernel, { source }, { origin }, { size });

function colouring(format: Format, colours: PerPlane<Colour>): Window {
  return (source, [left, top], size, plane) => {
    const colour = forPlane(colours, plane) ?? 0;
    const value = typeof colour === 'number' ? colour : spanOf(format, plane)[Number(colour)];
    return overlay(fill(size, source.length, value), source, [-left, -top]);
  };
}

/** Adds borders, which `window` fills. */
function padClip(clip: Clip, { left, right, top, bottom }: Margins, window = mirroring): Clip {
  return cropClip(clip, { left: -left, right: -right, top: -top, bottom: -bottom }, window);
}

function marginsToMultiple(format: Format, multiple: number, least: number, align: Alignment): Margins {
  const [[left, right], [top, bottom]] = [format.width, format.height].map((side, axis) => {
    const growth = Math.ceil((side + 2 * least) / multiple) * multiple - side;
    const unit = SUBSAMPLING[format.layout][axis];
    const before = Math.floor((growth * ALIGNMENTS[align][axis]) / unit) * unit;
    return [before, growth - before];
  });
  return { left, right, top, bottom };
}

export const pad = defineFilter({
  name: 'pad',
  title: 'Add borders',
  group: 'Size and position',
  summary: 'Makes the frame larger, with borders that mirror the picture, repeat its edge or have one colour.',
  parameters: {
    mode: z.enum(['mirror', 'repeat', 'color']).default('mirror').describe('What the borders show.'),
    ...marginParameters('to add'),
    color: perPlane(z.union([z.number().min(-2).max(2), z.boolean(), z.null()]))
      .default([false, null])
      .describe(
        "Each plane's value in the color mode: a number, false for its lowest, true for its highest or null for 0.",
      ),
    mod: z
      .int()
      .min(0)
      .max(1024)
      .optional()
      .meta({ title: 'Multiple', examples: [16] })
      .describe('In place of the four sides, grows the width and the height to multiples of this.'),
    min: z
      .int()
      .min(0)
      .max(1024)
      .default(0)
      .describe('With mod, the width and the height grow by at least twice this.'),
    align: z
      .enum(Object.keys(ALIGNMENTS) as Alignment[])
      .default('middle_center')
      .describe('With mod, where the picture lies in the new frame.'),
  },
  build(clip, { mode, color, mod, min, align, ...sides }) {
    const { format } = clip;
    const window = { mirror: mirroring, repeat: repeatingEdges, color: colouring(format, color) }[mode];
    if (mod) return padClip(clip, marginsToMultiple(format, mod, min, align), window);
    checkWholeChroma(format, sides);
    return padClip(clip, sides, window);
  },
});
