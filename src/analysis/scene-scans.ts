import type { Order } from '../graph/tables.ts';
import type { Cadence } from './cadence.ts';
import { orderOfLag, type Scan } from './scan.ts';
import { median, share, sum } from './statistics.ts';
import { FIELDS_ROW } from './survey/fields.ts';
import type { Column } from './survey/measure.ts';

/** Frames `first` up to `end`. */
export interface Extent {
  readonly first: number;
  readonly end: number;
}

/** The moving frames that it takes to tell a scene's scan. */
const ENOUGH = 5;
/** The share of them that must agree. Combs left in do more harm than deinterlacing what had none. */
const AGREEMENT = { interlaced: 0.8, progressive: 0.97 };

/** How many of a scene's fields move, and how many of those lie in 3:2 pulldown. */
function countFields({ weights, pulldown }: Cadence, { first, end }: Extent): { moving: number; film: number } {
  let [moving, film] = [0, 0];
  for (let field = 2 * first; field < 2 * end; field++) {
    moving += weights[field];
    film += weights[field] * pulldown[field];
  }
  return { moving, film };
}

/** A scene's scan, if enough of it moves. */
export function scanOfScene(fields: Column, cadences: Record<Order, Cadence>, scene: Extent): Scan | undefined {
  // In the wrong order, film's fields follow no pulldown.
  const [tff, bff] = [cadences.tff, cadences.bff].map((cadence) => countFields(cadence, scene));
  const { moving, film } = tff.film >= bff.film ? tff : bff;
  if (film > moving / 2) {
    return film < 2 * ENOUGH ? undefined : { scan: 'telecine', field_order: tff.film >= bff.film ? 'tff' : 'bff' };
  }
  const lags = fields.known(FIELDS_ROW.lag, scene.first + 1, scene.end);
  const middle = median(lags);
  const order = orderOfLag(middle);
  const isAgreed =
    order === 'progressive'
      ? share(lags, (lag) => orderOfLag(lag) === order) >= AGREEMENT.progressive
      : share(lags, (lag) => lag * middle > 0) >= AGREEMENT.interlaced;
  return lags.length >= ENOUGH && isAgreed ? { scan: order, field_order: order } : undefined;
}

/** A recording shorter than this share of a progressive tape does not double the frames of all of it. */
const NEGLIGIBLE = 0.02;
/** Film survives deinterlacing, but video loses most of its moments as film, so film must be most of the tape. */
const MOSTLY = 0.75;

/** The scan that serves the whole tape best. The samples decide what the scenes leave open. */
export function scanOfTape(scenes: readonly Extent[], scans: readonly (Scan | undefined)[], sampled: Scan): Scan {
  const shareOf = (test: (scan: Scan) => boolean): number =>
    sum(scenes.map(({ first, end }, k) => (scans[k] && test(scans[k]) ? end - first : 0))) /
    scenes[scenes.length - 1].end;
  const known = shareOf(() => true);
  const [tff, bff] = ['tff', 'bff'].map((order) => shareOf(({ field_order }) => field_order === order));
  if (tff + bff < NEGLIGIBLE) {
    return known > 1 - NEGLIGIBLE ? { scan: 'progressive', field_order: 'progressive' } : sampled;
  }
  const order = tff === bff && sampled.field_order !== 'progressive' ? sampled.field_order : tff >= bff ? 'tff' : 'bff';
  return {
    scan: shareOf(({ scan }) => scan === 'telecine') >= MOSTLY * known ? 'telecine' : order,
    field_order: order,
  };
}

/** Fills each gap with the value on both sides of it, or on its only side. Between unlike values it stays. */
export function bridged<Value>(values: readonly (Value | undefined)[]): (Value | undefined)[] {
  const carried = (list: readonly (Value | undefined)[]): (Value | undefined)[] => {
    let last: Value | undefined;
    return list.map((value) => (last = value ?? last));
  };
  const [before, after] = [carried(values), carried(values.toReversed()).reverse()];
  return before.map((value, k) => ((value ?? after[k]) === (after[k] ?? value) ? (value ?? after[k]) : undefined));
}
