import type { Clip } from '../../graph/clip.ts';
import type { Order, Tables } from '../../graph/tables.ts';
import { placeOf } from '../scenes/shots.ts';
import { sourceFrames } from './retime.ts';

/** The fields of one picture. */
export interface Match {
  /** The one to rebuild the picture from, counted through the clip in time. */
  readonly field: number;
  readonly isTopFirst: boolean;
  /** The frames that hold its top and its bottom field. An orphan has only one of them. */
  readonly frames: readonly [top: number, bottom: number];
  readonly isOrphan: boolean;
}

/** No cadence holds a picture for more fields. */
const LONGEST = 3;

/** Finds the picture that is on screen from field `start` up to `end`. */
export function fieldMatcher(clip: Clip, tables: Tables, tff?: boolean): (start: number, end: number) => Match {
  const inSource = sourceFrames(clip, tables);
  const firsts = tables.scenes.map(({ first }) => first);
  // Cropping an odd number of rows makes the source's top field the bottom one.
  const isFlipped = Math.round(clip.framing.top * tables.height) % 2 !== 0;
  const sourceOrder = (isTopFirst: boolean): Order => (isTopFirst === isFlipped ? 'bff' : 'tff');
  const orderOf = (frame: number): Order =>
    (tff === undefined ? tables.scenes[placeOf(firsts, inSource(frame))].order : undefined) ??
    sourceOrder(tff ?? clip.format.fieldOrder !== 'bff');

  function continues(field: number): boolean {
    if (field <= 0 || field >= 2 * clip.length) return false;
    const [frame, before] = [field >> 1, (field - 1) >> 1];
    const isUnbroken = inSource(frame) - inSource(before) === frame - before && orderOf(frame) === orderOf(before);
    return isUnbroken && tables.continuesPicture(2 * inSource(frame) + (field % 2), orderOf(frame));
  }

  return (start, end) => {
    const pictures = [];
    for (let first = Math.max(0, Math.floor(start) - LONGEST); first < Math.min(end + 1, 2 * clip.length); first++) {
      if (continues(first)) continue;
      let count = 1;
      while (continues(first + count)) count++;
      const centre = first + count / 2;
      // Film's pictures have evenly spaced centres, so each falls in one span. An orphan serves only where none does.
      const isDue = count > 1 && centre >= start && centre < end;
      pictures.push({ first, count, isDue, distance: Math.abs(centre - (start + end) / 2) });
    }
    const [{ first, count }] = pictures.sort((a, b) => Number(b.isDue) - Number(a.isDue) || a.distance - b.distance);
    // Of three fields, the two that share a frame were coded together.
    const field = count > 2 ? first + (first % 2) : first;
    const other = count > 1 ? field + 1 : field;
    const isTopFirst = orderOf(field >> 1) === sourceOrder(true);
    const [top, bottom] = isTopFirst === (field % 2 === 0) ? [field, other] : [other, field];
    return { field, isTopFirst, frames: [top >> 1, bottom >> 1], isOrphan: count === 1 };
  };
}
