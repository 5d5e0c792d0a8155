// Which fields show the same picture: the likeliest path through the cadences of film and video.
import type { Order } from '../graph/tables.ts';
import { FIELDS_ROW } from './survey/fields.ts';
import type { Column } from './survey/measure.ts';

/** A place in a cadence: the lean that a field has there, and the place before it. A picture's first field leans on. */
const PLACES = [
  // 3:2 pulldown
  { lean: 1, after: 4 },
  { lean: -1, after: 0, continues: true },
  { lean: 1, after: 1 },
  { lean: 0, after: 2, continues: true },
  { lean: -1, after: 3, continues: true },
  // Two fields to a picture
  { lean: 1, after: 6 },
  { lean: -1, after: 5, continues: true },
  // Video
  { lean: 0, after: 7 },
];
const PULLDOWN_PLACES = 5;
/** Noise draws a measured lean towards 0. */
const FULL_LEAN = 0.85;
/** The cost of leaving a cadence, in squared leans: about two fields that contradict it, and little at a cut. */
const BREAK = { within: 1.5, atCut: 0.1 };
/** With this many moving cells, a lean is half believed. */
const FEW_CELLS = 20;

/** Arrays over a tape's fields. */
export interface Cadence {
  /** 1 if the field shows the same picture as the one before. */
  readonly continues: Uint8Array;
  /** 1 within 3:2 pulldown. */
  readonly pulldown: Uint8Array;
  /** How much the field's motion tells, from 0 to 1. */
  readonly weights: Float32Array;
}

interface Evidence {
  readonly leans: Float32Array;
  readonly weights: Float32Array;
  readonly cuts: ReadonlySet<number>;
}

function evidenceOf(fields: Column, sceneStarts: readonly number[], order: Order): Evidence {
  const [leans, weights] = [0, 1].map(() => new Float32Array(2 * fields.length));
  const firstParity = order === 'tff' ? 0 : 1;
  for (let field = 1; field < leans.length - 1; field++) {
    // A frame's first field is the later opposite field of its own row, and its second the earlier of the next row.
    const second = field % 2;
    const [row, at] = [(field >> 1) + second, FIELDS_ROW.parities[1 - (firstParity ^ second)]];
    const moved = fields.at(row, at) || 0;
    leans[field] = fields.at(row, at + 2 - second) || 0;
    weights[field] = moved ** 2 / (moved ** 2 + FEW_CELLS ** 2);
  }
  // Cuts are found between top fields. The bottom field between those goes with the one that it is like.
  const cuts = sceneStarts.slice(1).map((frame) => {
    const bottom = 2 * frame - 1 + firstParity;
    return leans[bottom] > 0 ? bottom : bottom + 1;
  });
  for (const cut of cuts) weights.fill(0, cut - 1, cut + 1);
  return { leans, weights, cuts: new Set(cuts) };
}

export function findCadence(fields: Column, sceneStarts: readonly number[], order: Order): Cadence {
  const { leans, weights, cuts } = evidenceOf(fields, sceneStarts, order);
  const count = PLACES.length;
  const misfit = (field: number, place: number): number =>
    weights[field] * (leans[field] - FULL_LEAN * PLACES[place].lean) ** 2;

  const cameFrom = new Uint8Array(leans.length * count);
  let costs = PLACES.map(() => 0);
  const cheapest = (): number => costs.indexOf(Math.min(...costs));
  for (let field = 0; field < leans.length; field++) {
    const best = cheapest();
    const broken = costs[best] + (cuts.has(field) ? BREAK.atCut : BREAK.within);
    costs = PLACES.map(({ after }, place) => {
      cameFrom[field * count + place] = costs[after] <= broken ? after : best;
      return Math.min(costs[after], broken) + misfit(field, place);
    });
  }

  const [continues, pulldown] = [0, 1].map(() => new Uint8Array(leans.length));
  const leansBy = (field: number): number => weights[field] * leans[field];
  for (let field = leans.length - 1, place = cheapest(); field >= 0; field--) {
    const before = cameFrom[field * count + place];
    // Whatever the cadence says, two fields that plainly lean apart are not woven.
    const isApart = field === 0 || cuts.has(field) || leansBy(field) > 0.5 || leansBy(field - 1) < -0.5;
    continues[field] = Number(PLACES[place].continues === true && before === PLACES[place].after && !isApart);
    pulldown[field] = Number(place < PULLDOWN_PLACES);
    place = before;
  }
  return { continues, pulldown, weights };
}
