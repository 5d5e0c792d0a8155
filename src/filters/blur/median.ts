import { z } from 'zod';
import exchangeWgsl from '#shaders/blur/exchange.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, offset, replaceRanges } from '../../graph/channel.ts';
import { mapPlanes } from '../../graph/clip.ts';
import { computeAll } from '../../graph/compute.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { forPlane, perPlane, planes } from '../parameters.ts';
import { span, stencil } from '../stencil.ts';
import { type Mode, MODES, passesOf } from './convolve.ts';
import { medianOf } from './sorting-network.ts';

const LARGEST_RADIUS = { square: 5, h: 32, v: 32, hv: 32, temporal: 10 };

const exchange = defineKernel({
  name: 'exchange',
  wgsl: exchangeWgsl,
  inputs: { a: 'repeat', b: 'repeat' },
  outputs: { lesser: 'plane', greater: 'plane' },
});

/** A dispatch for each comparison, because a shader may bind only seven frames. */
function temporalMedian(source: Channel, radius: number): Channel {
  const median = medianOf([span(radius).map((step) => offset(source, step))], (a, b) => {
    const [lesser, greater] = computeAll(exchange, { a, b }, {});
    return [lesser, greater];
  });
  return replaceRanges(source, median, [[radius, source.length - 1 - radius]]);
}

function spatialMedian(source: Channel, radius: number, way: 'square' | 'h' | 'v'): Channel {
  const [columns, rows] = [span(way === 'v' ? 0 : radius), span(way === 'h' ? 0 : radius)];
  return stencil(
    source,
    {
      name: 'median',
      // In vs-jetpack the small squares come from another plugin, which mirrors differently.
      border: way === 'square' && radius <= 3 ? 'reflect' : 'mirror',
      quads: radius === 1 ? 3 : 1,
      maths: ({ tap, share }) =>
        medianOf(
          rows.map((down) => columns.map((across) => tap(across, down))),
          (a, b) => [share(`min1(${a}, ${b})`), share(`max1(${a}, ${b})`)],
        ),
    },
    {},
  );
}

export function median(source: Channel, radius = 1, mode: Mode = 'square'): Channel {
  if (radius > LARGEST_RADIUS[mode]) {
    throw new Refusal(`radius is ${radius}; with the mode "${mode}" it must be at most ${LARGEST_RADIUS[mode]}.`);
  }
  if (radius === 0) return source;
  if (mode === 'temporal') return temporalMedian(source, radius);
  return passesOf(mode).reduce((channel, way) => spatialMedian(channel, radius, way), source);
}

export const medianBlur = defineFilter({
  name: 'median_blur',
  title: 'Median',
  group: 'Noise',
  summary: 'Takes the middle value around each pixel, which erases specks and thin lines but keeps edges.',
  parameters: {
    radius: perPlane(z.int().min(0).max(LARGEST_RADIUS.h))
      .default(1)
      .describe(
        `Anything this thin disappears. At most ${LARGEST_RADIUS.square} for a square, and ${LARGEST_RADIUS.temporal} frames.`,
      ),
    mode: z.enum(MODES).default('square').describe('Over a square, down then across, across, down, or through time.'),
    planes,
  },
  build: (clip, { radius, mode, planes }) =>
    mapPlanes(clip, (source, plane) => median(source, forPlane(radius, plane), mode), planes),
});
