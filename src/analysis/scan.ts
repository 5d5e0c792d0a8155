import type { FieldOrder } from '../graph/format.ts';
import type { Findings } from './findings.ts';
import { type Plane, type Run, spread } from './plane.ts';
import { lowest, mean, median, share, sum } from './statistics.ts';

export type Scan = Pick<Findings, 'scan' | 'field_order'>;

/** A frame's two fields, each averaged over the same cells. Averaging removes most noise, jitter and aliasing. */
export type Fields = readonly [top: Float32Array, bottom: Float32Array];

const CELL_WIDTH = 8;
/** The weights of a cell's rows. Those of either field sum to 1 and have the same centre and nearly the same spread. */
const CELL_ROWS = [1, 2, 3, 4, 3, 2, 1].map((weight) => weight / 8);
/** The standard error of a lag that is still of use. Aliased detail makes few cells differ by chance. */
const LARGEST_ERROR = 0.4;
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
export function fieldLag([top, bottom]: Fields, [nextTop, nextBottom]: Fields): number[] {
  const products = top.map((level, i) => (nextTop[i] - level) * (nextBottom[i] - bottom[i]));
  // Only cells well above the typical change count, so that a small mover is not lost in a still, noisy scene.
  const floor = Math.max(1, 10 * median(products.map(Math.abs)));
  let [together, change, lag, cells] = [0, 0, 0, 0];
  const terms: (readonly [skew: number, motion: number])[] = [];
  for (let i = 0; i < top.length; i++) {
    const product = products[i];
    if (Math.abs(product) < floor) continue;
    // Large changes count for less than their square, or one dropout would outweigh a slow pan.
    const weight = 1 / (16 * floor + (nextTop[i] - top[i]) ** 2 + (nextBottom[i] - bottom[i]) ** 2);
    together += weight * product;
    change += weight * Math.abs(product);
    // With tff, the first pair is three fields apart and the second only one. Noise adds the same to both.
    const skew = (weight * ((nextBottom[i] - top[i]) ** 2 - (nextTop[i] - bottom[i]) ** 2)) / 2;
    lag += skew;
    cells++;
    terms.push([skew, weight * product]);
  }
  const moves = cells >= 8 && together > change * Math.min(0.9, 0.05 + 4 / Math.sqrt(cells));
  const scatter = Math.sqrt(sum(terms.map(([skew, motion]) => (skew - (lag / together) * motion) ** 2)));
  return moves && scatter < LARGEST_ERROR * together ? [lag / together] : [];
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
  const lags = frames.slice(1).flatMap((next, n) => fieldLag(frames[n], next));
  // One change among still frames is a cut or a flash, which shows nothing of the scan.
  if (lags.length === 0 || (lags.length === 1 && frames.length > 3)) return undefined;

  const busy = busiestCells(frames);
  const pulldown = (['tff', 'bff'] as const).find((order) => hasPulldown(frames, order, busy));
  if (pulldown) return { scan: 'telecine', field_order: pulldown };
  const middle = median(lags);
  const order = orderOfLag(middle);
  const isAgreed = order === 'progressive' || share(lags, (lag) => lag * middle > 0) > 0.7;
  return isAgreed ? { scan: order, field_order: order } : undefined;
}

/** The tape's scan from that of its runs. The tag settles ties, and decides alone when nothing moves. */
export function findScan(votes: readonly Scan[], tag: FieldOrder): Scan {
  const tagged = tag === 'unknown' ? 'progressive' : tag;
  if (votes.length === 0) return { scan: tagged, field_order: tagged };

  const fielded = votes.filter(({ scan }) => scan !== 'progressive');
  // Combs left in do more harm than deinterlacing a progressive stretch, so a minority is enough.
  if (fielded.length < votes.length / 4) return { scan: 'progressive', field_order: 'progressive' };
  const topFirst = fielded.filter(({ field_order }) => field_order === 'tff').length;
  const order = 2 * topFirst + (tag === 'bff' ? -0.5 : 0.5) > fielded.length ? 'tff' : 'bff';
  const film = fielded.filter(({ scan }) => scan === 'telecine').length;
  return { scan: 2 * film > fielded.length ? 'telecine' : order, field_order: order };
}
