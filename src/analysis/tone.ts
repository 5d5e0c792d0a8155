// Dim, milky or tinted pictures are often true to what was filmed. These tests look for what no light could have done.
import { BLACK, type Run, spread, WHITE } from './plane.ts';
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
  /** The level of its darker side margin, which is the blanking if the capture has any. */
  readonly margin: number;
  readonly darkest: Cell;
  readonly brightest: Cell;
}

const CELL = 8;
/** The share of a picture that counts as its darkest or brightest. */
const EXTREME = 0.02;
/** In 8-bit levels: less is within a deck's ordinary adjustment. */
const CLEARLY_OFF = { level: 9, tint: 5 };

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
  const margins = [0, Math.max(0, width - 3)].map((x) => rows.map((y) => luma.rowMean(x, y, Math.min(3, width))));
  const [margin] = lowest(margins, 1, mean);
  return {
    margin: median(margin),
    darkest: usual(lowest(cells, EXTREME * cells.length, (cell) => cell.luma)),
    brightest: usual(lowest(cells, EXTREME * cells.length, (cell) => -cell.luma)),
  };
}

/**
 * Black is wrong if much of the picture lies below it, or if blanking lies above it and nothing is darker.
 * Cameras record above white on purpose, so white moves only with a black that is too low: the range was misread.
 */
export function findLevels(pictures: readonly Tones[], hasBorders: boolean): Levels | undefined {
  const darkest = quantile(
    pictures.map(({ darkest }) => darkest.luma),
    0.25,
  );
  const brightest = quantile(
    pictures.map(({ brightest }) => brightest.luma),
    0.75,
  );
  if (brightest <= darkest) return undefined;
  if (darkest < BLACK - CLEARLY_OFF.level) {
    return { black: Math.round(darkest), white: Math.round(Math.max(WHITE, brightest)) };
  }
  const blanking = Math.min(darkest, median(pictures.map(({ margin }) => margin)));
  const isLifted = hasBorders && blanking > BLACK + CLEARLY_OFF.level;
  return isLifted ? { black: Math.round(blanking), white: WHITE } : undefined;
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
  const isAlike = (tint: Tint): boolean => Math.hypot(tint.cb - cb, tint.cr - cr) < 0.7 * strength;
  const agreeing = share(telling, ({ darkest, brightest }) => isAlike(darkest) && isAlike(brightest));
  return agreeing > 0.5 ? { cb: Math.round(cb), cr: Math.round(cr) } : undefined;
}
