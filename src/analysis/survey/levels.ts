import { BLACK, type Plane, spread, WHITE } from '../plane.ts';
import type { Measure } from './measure.ts';

const GRID = 64;

function levelsOf(plane: Plane, index: number): number[] {
  const [columns, rows] = [plane.width, plane.height].map((side) => spread(0, side, 1, GRID));
  let [min, total, max] = [Infinity, 0, -Infinity];
  for (const y of rows) {
    for (const x of columns) {
      const level = plane.at(x, y);
      min = Math.min(min, level);
      max = Math.max(max, level);
      total += level;
    }
  }
  const [zero, span] = index === 0 ? [BLACK, WHITE - BLACK] : [128, 224];
  return [min, total / columns.length / rows.length, max].map((level) => (level - zero) / span);
}

/** Each plane's least, mean and greatest sample on a grid, in the engine's units. */
export const levelsMeasure: Measure<number[]> = {
  key: 'levels-1',
  width: 9,
  reach: 0,
  sketch: (frame) => frame.flatMap(levelsOf),
  read: ([levels]) => levels,
};
