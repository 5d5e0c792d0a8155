import type { Format } from '../graph/format.ts';
import type { Findings } from './findings.ts';
import { type Plane, type Run, spread } from './plane.ts';
import { lowest, mean, median, sum } from './statistics.ts';

export type Scan = Pick<Findings, 'scan' | 'field_order'>;

/** A frame's two fields, each averaged over the same cells. Averaging removes most noise, jitter and aliasing. */
export type Fields = readonly [top: Float32Array, bottom: Float32Array];

const CELL_WIDTH = 8;
/** The weights of a cell's rows. Those of either field sum to 1 and have the same centre and nearly the same spread. */
const CELL_ROWS = [1, 2, 3, 4, 3, 2, 1].map((weight) => weight / 8);
/** The standard error of a lag that is still of use. Aliased detail makes few cells differ by chance. */
const LARGEST_ERROR = 0.4;
/** Motion that outruns the detail shrinks a lag, so one between this and the least of a field's proves nothing. */
const SLIGHT_LAG = 0.25;
/** Film repeats a field once in this many. */
const CADENCE = 5;

/** The frames that it takes to see both of a pulldown's repeated fields. */
export const RUN_LENGTH = CADENCE + 1;

export const cellColumns = ({ width }: Plane): number[] => spread(0, width, CELL_WIDTH, 80);

export function fieldsOf(luma: Plane): Fields {
  const columns = cellColumns(luma);
  const rows = spread(0, luma.height, CELL_ROWS.length, 56);
  const fields: Fields = [
    new Float32Array(columns.length * rows.length),
    new Float32Array(columns.length * rows.length),
  ];
  rows.forEach((top, row) => {
    CELL_ROWS.forEach((weight, k) => {
      const field = fields[(top + k) % 2];
      for (let column = 0; column < columns.length; column++) {
        field[row * columns.length + column] += weight * luma.rowMean(columns[column], top + k, CELL_WIDTH);
      }
    });
  });
  return fields;
}

/**
 * How much later the bottom field is than the top, from two frames: about 1 for tff, -1 for bff and 0 for progressive.
 * Nothing is returned unless both fields change together, which motion makes them do and noise does not.
 */
export function fieldLag([top, bottom]: Fields, [nextTop, nextBottom]: Fields, columns: number): number[] {
  const products = top.map((level, i) => (nextTop[i] - level) * (nextBottom[i] - bottom[i]));
  // Only cells well above the typical change count, so that a small mover is not lost in a still, noisy scene.
  const floor = Math.max(1, 10 * median(products.map(Math.abs)));
  const cells: { row: number; motion: number; skew: number }[] = [];
  for (let i = 0; i < top.length; i++) {
    if (Math.abs(products[i]) < floor) continue;
    // Large changes count for less than their square, or one dropout would outweigh a slow pan.
    const weight = 1 / (16 * floor + (nextTop[i] - top[i]) ** 2 + (nextBottom[i] - bottom[i]) ** 2);
    // With tff, the first pair is three fields apart and the second only one. Noise adds the same to both.
    const skew = ((nextBottom[i] - top[i]) ** 2 - (nextTop[i] - bottom[i]) ** 2) / 2;
    cells.push({ row: Math.floor(i / columns), motion: weight * products[i], skew: weight * skew });
  }
  const together = sum(cells.map(({ motion }) => motion));
  const change = sum(cells.map(({ motion }) => Math.abs(motion)));
  if (cells.length < 8 || together <= change * Math.min(0.9, 0.05 + 4 / Math.sqrt(cells.length))) return [];

  const lag = sum(cells.map(({ skew }) => skew)) / together;
  const errors = cells.map(({ skew, motion }) => skew - lag * motion);
  // The cells along a level line err together.
  const rowErrors = new Array<number>(top.length / columns).fill(0);
  cells.forEach(({ row }, k) => (rowErrors[row] += errors[k]));
  const variance = Math.max(...[errors, rowErrors].map((all) => sum(all.map((error) => error ** 2))));
  return Math.sqrt(variance) < LARGEST_ERROR * together ? [lag] : [];
}

/** The mean square difference of two frames' cells. */
export function frameChange(frame: Fields, next: Fields): number {
  let total = 0;
  for (const parity of [0, 1]) {
    const [from, to] = [frame[parity], next[parity]];
    for (let cell = 0; cell < from.length; cell++) total += (to[cell] - from[cell]) ** 2;
  }
  return total / Math.max(1, 2 * frame[0].length);
}

export const orderOfLag = (lag: number): Scan['field_order'] =>
  Math.abs(lag) < 0.45 ? 'progressive' : lag > 0 ? 'tff' : 'bff';

/** The eighth of the cells that change most steadily. In the others, a repeated field differs by noise like any field. */
function busiestCells(frames: readonly Fields[]): number[] {
  const cells = [...frames[0][0].keys()];
  const change = (cell: number, parity: number): number =>
    median(frames.slice(1).map((next, n) => Math.abs(next[parity][cell] - frames[n][parity][cell])));
  return lowest(cells, cells.length / 8, (cell) => -change(cell, 0) - change(cell, 1));
}

/** The cap keeps a dropout from hiding that a field is a repeat. */
const distance = (a: Float32Array, b: Float32Array, cells: readonly number[]): number =>
  mean(cells.map((cell) => Math.min(100, (a[cell] - b[cell]) ** 2)));

/** Whether every fifth field in this order, and no other, repeats the field two before it. */
function hasPulldown(frames: readonly Fields[], order: 'tff' | 'bff', cells: readonly number[]): boolean {
  if (frames.length < RUN_LENGTH) return false;
  const fields = frames.flatMap(([top, bottom]) => (order === 'tff' ? [top, bottom] : [bottom, top]));
  const changes = fields.slice(2).map((field, k) => distance(field, fields[k], cells));
  const phase = changes.indexOf(Math.min(...changes)) % CADENCE;
  const repeats = changes.filter((_, k) => k % CADENCE === phase);
  const others = changes.filter((_, k) => k % CADENCE !== phase);
  // The fewer the cells, the more noise alone makes one field stand out.
  return Math.min(...others) > (1.5 + 10 / cells.length) * Math.max(...repeats) + 0.1;
}

/** The run's scan, or nothing if too little moves to tell. */
export function measureScan(run: Run): Scan | undefined {
  const frames = run.map(([luma]) => fieldsOf(luma));
  const lags = frames.slice(1).flatMap((next, n) => fieldLag(frames[n], next, cellColumns(run[0][0]).length));
  // One change among still frames is a cut or a flash, which shows nothing of the scan.
  if (lags.length === 0 || (lags.length === 1 && frames.length > 3)) return undefined;

  const busy = busiestCells(frames);
  const pulldown = (['tff', 'bff'] as const).find((order) => hasPulldown(frames, order, busy));
  if (pulldown) return { scan: 'telecine', field_order: pulldown };
  const middle = median(lags);
  const order = orderOfLag(middle);
  // Repeated frames have no say.
  const changes = frames.slice(1).map((next, n) => frameChange(frames[n], next));
  const pairs = changes.filter((change) => change > Math.max(...changes) / 10).length;
  const agreeing = lags.filter((lag) => lag * middle > 0).length;
  const isAgreed =
    order === 'progressive' ? Math.abs(middle) < SLIGHT_LAG : agreeing > 0.7 * lags.length && 2 * agreeing >= pairs;
  return isAgreed ? { scan: order, field_order: order } : undefined;
}

/** Above 0 if the top field seems the earlier. It sums every cell, so it hints at an order where nothing plainly moves. */
export function measureSkew(run: Run): number {
  const frames = run.map(([luma]) => fieldsOf(luma));
  const capped = (a: number, b: number): number => Math.min(100, (a - b) ** 2);
  return sum(
    frames.slice(1).map(([nextTop, nextBottom], n) => {
      const [top, bottom] = frames[n];
      return top.reduce((total, level, i) => total + capped(nextBottom[i], level) - capped(nextTop[i], bottom[i]), 0);
    }),
  );
}

/** The rows of NTSC and PAL captures. */
const TAPE_HEIGHTS = [480, 486, 576];

/** What to take a tape's scan for if nothing moves. An analogue signal has fields, unless its file says otherwise. */
export function presumeOrder({ fieldOrder, height }: Format, isAnalogue: boolean, skew: number): Scan['field_order'] {
  if (fieldOrder !== 'unknown') return fieldOrder;
  if (!isAnalogue || !TAPE_HEIGHTS.includes(height) || skew === 0) return 'progressive';
  return skew > 0 ? 'tff' : 'bff';
}

/** The tape's scan from that of its runs. The `presumed` order settles ties, and decides alone when nothing moves. */
export function findScan(votes: readonly Scan[], presumed: Scan['field_order']): Scan {
  if (votes.length === 0) return { scan: presumed, field_order: presumed };

  const fielded = votes.filter(({ scan }) => scan !== 'progressive');
  // Combs left in do more harm than deinterlacing a progressive stretch, so a minority is enough.
  if (fielded.length < votes.length / 4) return { scan: 'progressive', field_order: 'progressive' };
  const topFirst = fielded.filter(({ field_order }) => field_order === 'tff').length;
  const order = 2 * topFirst + (presumed === 'bff' ? -0.5 : 0.5) > fielded.length ? 'tff' : 'bff';
  const film = fielded.filter(({ scan }) => scan === 'telecine').length;
  return { scan: 2 * film > fielded.length ? 'telecine' : order, field_order: order };
}
