// A rectangle drawn on the picture, and the steps that it becomes.
import type { Point } from '../../src/engine/readout.ts';
import type { Shape } from '../../src/engine/viewer.ts';
import type { Margins } from '../../src/filters/clip/crop.ts';
import { type Format, isInterlaced, SUBSAMPLING } from '../../src/graph/format.ts';
import { SOURCE } from '../../src/recipe/recipe.ts';
import { type Entry, entryOf, idFor, withField } from '../recipe/entries.ts';
import { clamp } from './geometry.ts';

export const EDGES = ['left', 'top', 'right', 'bottom'] as const;
export type Edge = (typeof EDGES)[number];

type Grid = Pick<Format, 'width' | 'height' | 'layout' | 'fieldOrder'>;

const OPPOSITE = { left: 'right', right: 'left', top: 'bottom', bottom: 'top' } as const;
const isAcross = (edge: Edge): boolean => edge === 'left' || edge === 'right';

/** A margin is whole chroma samples, of both fields. */
export function unitOf(format: Grid, edge: Edge): number {
  const [across, down] = SUBSAMPLING[format.layout];
  return isAcross(edge) ? across : down * (isInterlaced(format) ? 2 : 1);
}

/** The widest that a margin can be and still leave something. */
export function mostOf(format: Grid, margins: Margins, edge: Edge): number {
  const [unit, side] = [unitOf(format, edge), isAcross(edge) ? format.width : format.height];
  return Math.max(unit * Math.floor((side - margins[OPPOSITE[edge]] - 1) / unit), 0);
}

/** The nearest margins that the format allows. */
export function snapped(format: Grid, wanted: Margins): Margins {
  const margins = { left: 0, top: 0, right: 0, bottom: 0 };
  for (const edge of EDGES) {
    const unit = unitOf(format, edge);
    margins[edge] = clamp(unit * Math.round(wanted[edge] / unit), 0, mostOf(format, margins, edge));
  }
  return margins;
}

/** The rectangle between two corners, in samples. */
export const between = (format: Grid, a: Point, b: Point): Margins =>
  snapped(format, {
    left: Math.min(a.x, b.x),
    top: Math.min(a.y, b.y),
    right: format.width - Math.max(a.x, b.x),
    bottom: format.height - Math.max(a.y, b.y),
  });

/** Moves some edges by samples. With all four the rectangle keeps its size, and stops at the picture's edge. */
export function dragged(format: Grid, margins: Margins, edges: readonly Edge[], by: Point): Margins {
  const { left, top, right, bottom } = margins;
  const whole = (samples: number, edge: Edge): number =>
    unitOf(format, edge) * Math.round(samples / unitOf(format, edge));
  const [x, y] = edges.length === EDGES.length ? [clamp(by.x, -left, right), clamp(by.y, -top, bottom)] : [by.x, by.y];
  const moved = (edge: Edge): number => (edges.includes(edge) ? whole(isAcross(edge) ? x : y, edge) : 0);
  return between(
    format,
    { x: left + moved('left'), y: top + moved('top') },
    { x: format.width - right + moved('right'), y: format.height - bottom + moved('bottom') },
  );
}

/** The earliest stage that the last can be patched from, with all between: 0 is the source. */
export function earliestAlike(shapes: readonly Shape[]): number {
  const keys = shapes.map(({ format: { width, height, layout, rate }, length, framing }) =>
    JSON.stringify([width, height, layout, rate, length, framing]),
  );
  return 1 + keys.findLastIndex((key) => key !== keys.at(-1));
}

/** Crops the output of the first `count` steps. */
export const withCrop = (entries: readonly Entry[], count: number, margins: Margins): Entry[] =>
  entries.toSpliced(count, 0, entryOf({ filter: 'crop', ...margins }));

/** Confines the steps from `first` up to `count` to one side of the rectangle, by patching the other from their input. */
export function withMask(
  entries: readonly Entry[],
  [first, count]: readonly [number, number],
  { width, height }: Grid,
  { left, top, right, bottom }: Margins,
  side: 'inside' | 'outside',
): Entry[] {
  const clipb = first === 0 ? SOURCE : idFor(entries, first - 1);
  const named = first === 0 ? entries : withField(entries, entries[first - 1].key, 'id', clipb);
  const mask_params = [width - left - right, height - top - bottom, left, top];
  const reason = `Keeps the steps before it ${side} a rectangle.`;
  const step = { filter: 'replace_squaremask', clipb, mask_params, invert: side === 'inside', reason };
  return named.toSpliced(count, 0, entryOf(step));
}
