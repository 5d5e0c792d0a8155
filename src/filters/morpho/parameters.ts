import { z } from 'zod';
import { Refusal } from '../../graph/refusal.ts';
import { LARGEST_SQUARE_SIDE, SPATIAL_MODES } from '../blur/convolve.ts';
import { box, type Matrix, squareOf } from '../matrix.ts';
import { planes } from '../parameters.ts';
import { CROSS, type Limits } from './morphology.ts';

export const reach = z.int().min(0).max(64);

export const thr = z.number().min(0).max(1).optional().describe('The most that a pixel may change in one step.');

const neighbours = z.array(z.int().min(0).max(1));

export const SHAPED = {
  radius: z
    .union([reach, z.tuple([reach, z.enum(SPATIAL_MODES)])])
    .default(1)
    .describe(
      'How far it reaches, over a square. [3, "h"] goes only across, [3, "v"] only down, and [1, "hv"] is a cross.',
    ),
  thr,
  iterations: z.int().min(0).max(32).default(1).describe('Each further iteration reaches as far again.'),
  coords: neighbours
    .max(LARGEST_SQUARE_SIDE ** 2 - 1)
    .optional()
    .describe('A shape in place of radius: 1 or 0 for each of 8, 24, 48 or more neighbours, in reading order.'),
  multiply: z.number().min(0).max(16).optional().describe('Above 1 brightens the result, and below 1 dims it.'),
  planes,
};

export const THREE_BY_THREE = {
  thr,
  iterations: SHAPED.iterations,
  coords: neighbours.length(8).optional().describe('Which neighbours count: 1 or 0 for each, in reading order.'),
  multiply: SHAPED.multiply,
  planes,
};

export interface Shaped extends Limits {
  readonly radius?: z.output<typeof SHAPED.radius>;
  readonly coords?: readonly number[];
  readonly iterations: number;
}

export const reachOf = ({ radius = 1 }: Shaped): readonly [number, (typeof SPATIAL_MODES)[number]] =>
  typeof radius === 'number' ? [radius, 'square'] : radius;

export function shapeOf(shaped: Shaped): Matrix {
  const { coords } = shaped;
  if (coords?.length) {
    const shape = squareOf(coords.toSpliced(coords.length >> 1, 0, 1));
    if (shape) return shape;
    throw new Refusal(`coords has ${coords.length} numbers; it needs 8, 24, 48 or so on: a square without its centre.`);
  }
  const [radius, mode] = reachOf(shaped);
  return mode === 'hv' && radius === 1 ? CROSS : box(mode === 'v' ? 0 : radius, mode === 'h' ? 0 : radius);
}
