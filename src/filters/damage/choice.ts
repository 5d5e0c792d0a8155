// Which other frames a damaged frame is repaired from.
import type { Clip } from '../../graph/clip.ts';
import type { References } from '../../graph/references.ts';

export interface Choice {
  /** The distances, in frames, to the two that show where its lines belong. If it can, one lies on either side. */
  readonly anchors: readonly [number, number];
  /** Whether those are only its neighbours, and as damaged as itself. */
  readonly isMakeshift: boolean;
  /** The distance to the best other reference, which fills in what the anchors do not show. */
  readonly extra?: number;
}

/** In frames. Further than this, too much has moved for a clean frame to be a better anchor than a damaged one. */
const REACH = 12;

/** From one side alone, motion is carried forward from two frames. That errs least if they are twice as far as each other. */
function anchorsAmong(before: readonly number[], after: readonly number[]): Choice['anchors'] | undefined {
  if (before.length > 0 && after.length > 0) return [before[0], after[0]];
  const side = [...before, ...after];
  if (side.length === 0) return undefined;
  return [side[0], side.findLast((distance) => Math.abs(distance) <= 2 * Math.abs(side[0]) + 1) ?? side[0]];
}

/** Nothing is chosen for a clean frame, or for one that is alone in its scene. `inSource` gives the source's frames. */
export function choose(
  { length }: Pick<Clip, 'length'>,
  n: number,
  references: References,
  inSource: (n: number) => number,
): Choice | undefined {
  const frame = inSource(n);
  if (!references.isDamaged(frame)) return undefined;
  const [first, end] = references.sceneOf(frame);
  // An earlier step may have cut a frame out, or moved it.
  const isAtHand = (distance: number): boolean =>
    n + distance >= 0 && n + distance < length && inSource(n + distance) === frame + distance;
  const isUsable = (distance: number): boolean =>
    frame + distance >= first && frame + distance < end && isAtHand(distance);
  const outwards = (way: number, count: number): number[] =>
    Array.from({ length: count }, (_, step) => way * (step + 1)).filter(isUsable);

  const [before, after] = [-1, 1].map((way) =>
    outwards(way, 2 * REACH).filter((distance) => !references.isDamaged(frame + distance)),
  );
  const isMakeshift = [...before, ...after].every((distance) => Math.abs(distance) > REACH);
  const anchors = isMakeshift ? anchorsAmong(outwards(-1, 2), outwards(1, 2)) : anchorsAmong(before, after);
  if (!anchors) return undefined;
  const others = references.of(frame).map((reference) => reference - frame);
  return { anchors, isMakeshift, extra: others.find((distance) => isUsable(distance) && !anchors.includes(distance)) };
}
