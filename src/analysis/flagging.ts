import { BLACK, type Plane, type Run, spread } from './plane.ts';
import { lowest, mean, median, quantile, share, sum } from './statistics.ts';

/** The top lines lie `bend` samples to the right, and come back along a parabola over `lines` rows. */
export interface Flagging {
  readonly bend: number;
  readonly lines: number;
}

/** What the top of a picture shows of its bend, for each band of rows. A reading is NaN where there is none. */
export interface Leaning {
  /** How far right the picture's left and right ends lie, if it has black borders. */
  readonly borders: readonly (readonly number[])[];
  /** For each stretch across the picture, how far its detail moves right in one row. */
  readonly slants: readonly (readonly number[])[];
}

const BAND = 4;
const STRETCHES = 12;
/** The share of the height that is looked at. The bend must end within two thirds of it. */
const DEPTH = 0.36;
const LAGS = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
/** In samples, by the borders and by the picture, which is the less sure. */
const VISIBLE_BEND = { borders: 1.5, picture: 3 };

const known = (readings: readonly number[]): number[] => readings.filter(Number.isFinite);

/** Where a line rises out of its black border, to half of the level just inside. */
function riseOf(line: Float32Array): number {
  const lit = line.findIndex((level) => level > Math.min(line[0], BLACK + 18) + 14);
  if (lit < 2 || lit + 3 >= line.length || line[lit + 3] < line[0] + 30) return NaN;
  const half = (line[0] + line[lit + 3]) / 2;
  const x = line.findIndex((level) => level > half);
  return x - (line[x] - half) / (line[x] - line[x - 1]);
}

function slantOf(luma: Plane, x: number, y: number, width: number): number {
  const levels = luma.read({ x: x - 4, y, width: width + 8, height: BAND + 2 });
  const costs = LAGS.map((lag) => {
    let cost = 0;
    for (let row = 0; row < BAND; row++) {
      // Rows two apart are of one field.
      const [upper, lower] = [row * (width + 8) + 4, (row + 2) * (width + 8) + 4 + lag];
      for (let k = 0; k < width; k++) cost += (levels[upper + k] - levels[lower + k]) ** 2;
    }
    return cost;
  });
  const best = costs.indexOf(Math.min(...costs));
  if (best === 0 || best === LAGS.length - 1 || mean(costs) < 1.5 * costs[best] + BAND * width) return NaN;
  const [before, at, after] = costs.slice(best - 1, best + 2);
  return (LAGS[best] + (before - after) / (2 * (before + after - 2 * at))) / 2;
}

function leaningOf(luma: Plane): Leaning {
  const tops = Array.from({ length: Math.floor((DEPTH * luma.height) / BAND) }, (_, band) => BAND * band);
  const side = Math.floor(luma.width / 12);
  const width = Math.floor((luma.width - 2 * side) / STRETCHES);
  if (side < 8) return { borders: [], slants: [] };
  const end = (x: number, y: number): Float32Array => luma.read({ x, y: y + BAND / 2, width: side, height: 1 });
  return {
    borders: [tops.map((y) => riseOf(end(0, y))), tops.map((y) => -riseOf(end(luma.width - side, y).reverse()))],
    slants: spread(side, luma.width - side, width, STRETCHES).map((x) => tops.map((y) => slantOf(luma, x, y, width))),
  };
}

export const measureLeaning = (run: Run): Leaning[] =>
  run.filter((_, n) => n % 4 === 0).map(([luma]) => leaningOf(luma));

/** Each reading's median over the pictures, if a third of them have it. */
const usual = (pictures: readonly (readonly (readonly number[])[])[]): number[][] =>
  pictures[0].map((series, k) =>
    series.map((_, band) => {
      const readings = known(pictures.map((picture) => picture[k][band]));
      return readings.length < pictures.length / 3 ? NaN : median(readings);
    }),
  );

/** In rows, for so many bands' readings. */
const longestBend = (readings: readonly number[]): number => BAND * Math.floor((2 * readings.length) / 3);

/** The parabola that explains each band's shift, if one does. */
function fitted(readings: readonly number[], leastBend: number): Flagging | undefined {
  const rows = readings
    .map((value, band) => ({ y: BAND * (band + 0.5), value }))
    .filter(({ value }) => Number.isFinite(value));
  if (rows.length < readings.length / 2 || rows.filter(({ y }) => y < 4 * BAND).length < 3) return undefined;
  const lowestThird = rows.slice(-Math.ceil(rows.length / 3)).map(({ value }) => value);
  const excess = rows.map(({ value }) => value - median(lowestThird));
  const trials = Array.from({ length: longestBend(readings) / BAND - 2 }, (_, k) => {
    const lines = BAND * (k + 3);
    const curve = rows.map(({ y }) => Math.max(0, 1 - y / lines) ** 2);
    const bend = sum(excess.map((value, i) => value * curve[i])) / sum(curve.map((part) => part ** 2));
    return { bend, lines, misfit: Math.sqrt(mean(excess.map((value, i) => (value - bend * curve[i]) ** 2))) };
  });
  const best = lowest(trials, 1, ({ misfit }) => misfit).at(0);
  // The shortest bend is what a blanked first line looks like.
  if (!best || best === trials[0] || Math.abs(best.bend) < leastBend) return undefined;
  const atTop = Math.abs(best.bend);
  // What still drifts further down is a slant in the scene.
  const drift = quantile(lowestThird, 0.9) - quantile(lowestThird, 0.1);
  if (atTop < 5 * best.misfit || drift > 0.5 + 0.15 * atTop) return undefined;
  return { bend: Math.round(10 * best.bend) / 10, lines: best.lines };
}

/** A thing that leans does so in its own stretches. Flagging leans the whole width one way. */
function fromPicture(stretches: readonly (readonly number[])[]): Flagging | undefined {
  const atTop = stretches.map((slants) => known(slants.slice(0, 6))).filter((slants) => slants.length > 0);
  const leaningRight = share(atTop, (slants) => mean(slants) > 0);
  if (atTop.length < 0.75 * STRETCHES || Math.min(leaningRight, 1 - leaningRight) > 0.1) return undefined;
  const slants = stretches[0].map((_, band) => median(known(stretches.map((stretch) => stretch[band]))));
  const shifts = slants.map((slant, band) => BAND * (sum(slants.slice(0, band)) + slant / 2));
  const found = fitted(shifts, VISIBLE_BEND.picture);
  // A bend that fits best at the limit of the search goes on beyond it, as a thing that leans does.
  return found && found.lines < longestBend(shifts) ? found : undefined;
}

/** The bend that most pictures share. A border tells it best, and a straight border rules it out. */
export function findFlagging(runs: readonly (readonly Leaning[])[]): Flagging | undefined {
  const pictures = runs.flat();
  const borders = usual(pictures.map(({ borders }) => borders));
  const bent = borders.flatMap((border) => fitted(border, VISIBLE_BEND.borders) ?? []);
  const isStraight = (border: readonly number[]): boolean =>
    border.length > 0 && border.every((place) => Math.abs(place - border[0]) < VISIBLE_BEND.borders);
  if (borders.some(isStraight)) return undefined;
  return bent.at(0) ?? fromPicture(usual(pictures.map(({ slants }) => slants)));
}
