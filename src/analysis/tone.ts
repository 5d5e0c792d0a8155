// Dim, milky or tinted pictures are often true to what was filmed. These tests look for what no light could have done.
import { BLACK, type Plane, type Run, spread, WHITE } from './plane.ts';
import { lowest, mean, median, quantile, share } from './statistics.ts';

/** In 8-bit levels. */
export interface Tint {
  readonly cb: number;
  readonly cr: number;
}

/** The 8-bit levels at which the capture has black and white. */
export interface Levels {
  readonly black: number;
  readonly white: number;
}

interface Cell extends Tint {
  readonly luma: number;
}

/** What is kept of a picture's tones. */
export interface Tones {
  /** The level of the blanking at each side that has any. */
  readonly blanking: readonly number[];
  /** The share of it that lies well above white. */
  readonly overWhite: number;
  readonly darkest: Cell;
  readonly brightest: Cell;
}

const CELL = 8;
/** The share of a picture that counts as its darkest or brightest. */
const EXTREME = 0.02;
/** In 8-bit levels: less is within a deck's ordinary adjustment. */
const CLEARLY_OFF = { level: 9, tint: 5 };

/** No set-up or wrong range puts black higher. A brighter margin is a fringe of the picture. */
const HIGHEST_BLACK = BLACK + 24;
/** The share of the pictures that must lie above white. A lamp or a window is a camera's ordinary highlight. */
const MUCH = 0.06;

/** Blanking is one level all the way down and from column to column, whatever the picture beside it does. */
function blankingOf(luma: Plane, rows: readonly number[], x: (inwards: number) => number): number[] {
  const bands = [0, 1, 2, 3, 4, 5].map((band) => rows.slice((band * rows.length) / 6, ((band + 1) * rows.length) / 6));
  const column = (inwards: number): number[] => bands.map((band) => mean(band.map((y) => luma.at(x(inwards), y))));
  const [outer, inner, picture] = [1, 3, Math.max(12, Math.round(luma.width / 24))].map(column);
  const level = median(outer);
  const isEven = [...outer, ...inner].every((other) => Math.abs(other - level) < 7);
  return isEven && share(picture, (other) => other > level + 15) > 0.6 ? [level] : [];
}

function usual(cells: readonly Cell[]): Cell {
  const [luma, cb, cr] = (['luma', 'cb', 'cr'] as const).map((part) => median(cells.map((cell) => cell[part])));
  return { luma, cb, cr };
}

export function measureTones([[luma, ...chroma]]: Run): Tones {
  const { width, height } = luma;
  const rows = spread(height >> 3, height - (height >> 3), 1, 48);
  const cells = rows.flatMap((y) =>
    spread(width >> 3, width - (width >> 3), CELL, 48).map((x) => {
      const [cb = 0, cr = 0] = chroma.map((plane) => {
        const [across, down] = [plane.width / width, plane.height / height];
        return plane.rowMean(Math.floor(x * across), Math.floor(y * down), Math.floor(CELL * across)) - 128;
      });
      return { luma: luma.rowMean(x, y, CELL), cb, cr };
    }),
  );
  const sides = width < 32 ? [] : [(inwards: number) => inwards, (inwards: number) => width - 1 - inwards];
  return {
    blanking: sides.flatMap((x) => blankingOf(luma, rows, x)),
    overWhite: share(cells, (cell) => cell.luma > WHITE + CLEARLY_OFF.level / 2),
    darkest: usual(lowest(cells, EXTREME * cells.length, (cell) => cell.luma)),
    brightest: usual(lowest(cells, EXTREME * cells.length, (cell) => -cell.luma)),
  };
}

/** Black is wrong if much of the picture lies below it, or if the blanking lies above it and nothing is darker. */
function findBlack(pictures: readonly Tones[]): number {
  const darkest = quantile(
    pictures.map(({ darkest }) => darkest.luma),
    0.25,
  );
  if (darkest < BLACK - CLEARLY_OFF.level) return darkest;
  // Blanking at one side that is truly black shows that the other is a fringe.
  const levels = pictures.filter(({ blanking }) => blanking.length > 0).map(({ blanking }) => Math.min(...blanking));
  const blanking = levels.length > pictures.length / 2 ? median(levels) : BLACK;
  const black = Math.min(darkest, blanking);
  return blanking <= HIGHEST_BLACK && black > BLACK + CLEARLY_OFF.level ? black : BLACK;
}

/**
 * White is wrong if black is too low, since the range was then misread, or if much of an analogue capture lies above it.
 * A digital camera records above white on purpose.
 */
export function findLevels(pictures: readonly Tones[], isAnalogue: boolean): Levels | undefined {
  const black = Math.round(findBlack(pictures));
  const brightest = quantile(
    pictures.map(({ brightest }) => brightest.luma),
    0.75,
  );
  const isOverdriven = isAnalogue && mean(pictures.map(({ overWhite }) => overWhite)) > MUCH;
  const white = black < BLACK || isOverdriven ? Math.round(Math.max(WHITE, brightest)) : WHITE;
  return brightest > black && (black !== BLACK || white > WHITE + CLEARLY_OFF.level / 2) ? { black, white } : undefined;
}

/** Whether the colour would need less than no light in one of its primaries, by BT.601. */
const isBelowBlack = ({ luma, cb, cr }: Cell): boolean =>
  luma - BLACK + Math.min(1.37 * cr, -0.34 * cb - 0.7 * cr, 1.73 * cb) < 0;

/** Coloured light tints bright things most, and black not at all. A tint that is alike in both came from the tape. */
export function findCast(pictures: readonly Tones[]): Tint | undefined {
  const telling = pictures.filter(({ darkest, brightest }) => darkest.luma < BLACK + 25 && brightest.luma > 128);
  const { cb, cr, luma } = usual(telling.map(({ darkest }) => darkest));
  const strength = Math.hypot(cb, cr);
  if (strength < CLEARLY_OFF.tint || !isBelowBlack({ luma, cb, cr })) return undefined;
  const isAlike = (tint: Tint): boolean => Math.hypot(tint.cb - cb, tint.cr - cr) < strength / 3;
  const agreeing = share(telling, ({ darkest, brightest }) => isAlike(darkest) && isAlike(brightest));
  return agreeing > 0.5 ? { cb: Math.round(cb), cr: Math.round(cr) } : undefined;
}
