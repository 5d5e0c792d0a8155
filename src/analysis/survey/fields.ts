import { cellColumns, fieldLag, type Fields, fieldsOf, frameChange } from '../scan.ts';
import { median } from '../statistics.ts';
import type { Measure } from './measure.ts';

/**
 * A row compares a frame with the one before. After `lag` and `change` come three numbers for the top fields and three
 * for the bottom: how many cells move between the two, and the leans of the earlier and the later opposite field.
 */
export const FIELDS_ROW = { lag: 0, change: 1, parities: [2, 5] } as const;

interface Sketch {
  readonly fields: Fields;
  readonly columns: number;
}

/** A cell moves if it changes by this many times the median change, which is about three deviations of noise. */
const MOVING = 4.5;
const FAINTEST = 1.5;

function typicalChange(from: Float32Array, to: Float32Array): number {
  const changes = [];
  for (let cell = 0; cell < from.length; cell += 11) changes.push(Math.abs(to[cell] - from[cell]));
  return median(changes);
}

/** A field's lean is -1 if it shows the same moment as `from`, 1 if as `to`, and 0 if it lies midway or is like neither. */
function leans(from: Float32Array, to: Float32Array, others: Fields, floor: number, columns: number): number[] {
  const sums = [0, 0];
  let moved = 0;
  for (let cell = columns; cell < from.length; cell++) {
    const change = to[cell] - from[cell];
    // A dropout is too thin to change the cell above as well.
    if (Math.abs(change) < floor || Math.abs(to[cell - columns] - from[cell - columns]) < floor / 2) continue;
    moved++;
    for (let k = 0; k < 2; k++) {
      sums[k] += Math.max(-2, Math.min((2 * others[k][cell] - from[cell] - to[cell]) / change, 2));
    }
  }
  return [moved, ...sums.map((total) => total / Math.max(moved, 1))];
}

export const fieldsMeasure: Measure<Sketch> = {
  key: 'fields-2',
  width: 8,
  reach: 1,
  sketch: ([luma]) => ({ fields: fieldsOf(luma), columns: cellColumns(luma).length }),
  read(sketches) {
    if (sketches.length < 2) return [];
    const [{ fields: now, columns }, { fields: before }] = sketches;
    const typical = Math.min(...[0, 1].map((parity) => typicalChange(before[parity], now[parity])));
    // In a fast pan the median is itself motion.
    const floor = Math.max(FAINTEST, Math.min(MOVING * typical, 12));
    return [
      fieldLag(before, now, columns).at(0) ?? NaN,
      frameChange(before, now),
      ...[0, 1].flatMap((parity) =>
        leans(before[parity], now[parity], [before[1 - parity], now[1 - parity]], floor, columns),
      ),
    ];
  },
};
