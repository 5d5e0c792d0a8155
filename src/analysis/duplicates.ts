import { type Ratio, times, valueOf } from '../graph/ratio.ts';
import type { Run } from './plane.ts';
import { fieldsOf, frameChange } from './scan.ts';
import { mean, quantile } from './statistics.ts';
import { FIELDS_ROW } from './survey/fields.ts';
import type { Column } from './survey/measure.ts';

/** Frames that change by less, as a mean square in 8-bit levels, are too still for a duplicate to stand out. */
const MOTION = 0.5;
/** A duplicate changes by less than this share of what its neighbours do. It need not be exact, after a codec. */
const REPEAT = 0.1;
/** The most copies of a picture that are looked past. */
const REACH = 3;
/** Whole cycles of every usual pattern. */
const WINDOW = 30;
const FEWEST_JUDGED = 10;

/** Whether a frame of a sampled run looks like a duplicate, which only the whole tape can confirm. */
export function hasDuplicate(run: Run): boolean {
  const frames = run.map(([luma]) => fieldsOf(luma));
  const changes = frames.slice(1).map((next, n) => frameChange(frames[n], next));
  // The largest change may be a cut.
  const usual = changes.toSorted((a, b) => b - a).at(1) ?? 0;
  return usual > MOTION && Math.min(...changes) < REPEAT * usual;
}

/** 1 for a duplicate and 0 for a new picture, for each frame that has enough motion on both sides to tell. */
function judge(fields: Column): number[] {
  const frames = Array.from({ length: fields.length }, (_, n) => {
    const sides = [n - REACH, n + 1].map((first) => fields.known(FIELDS_ROW.change, first, first + REACH));
    const [change, motion] = [fields.at(n, FIELDS_ROW.change), Math.min(...sides.map((side) => Math.max(0, ...side)))];
    return { change, motion, isRepeat: change < REPEAT * motion };
  }).filter(({ motion }) => motion > MOTION);
  // Noise and codecs leave duplicates a little apart, which hides them where motion is slight.
  const residue = quantile(
    frames.filter(({ isRepeat }) => isRepeat).map(({ change }) => change),
    0.9,
  );
  return frames.filter(({ motion }) => REPEAT * motion > residue).map(({ isRepeat }) => Number(isRepeat));
}

/** The rates that are commonly padded to this one. */
function slowerRates(rate: Ratio): Ratio[] {
  const shares: Ratio[] = [
    [4, 5],
    [2, 3],
    [1, 2],
    [2, 5],
    [1, 3],
  ];
  const pal: Ratio[] = [
    [50, 1],
    [25, 1],
  ];
  return [...shares.map((share) => times(rate, share)), ...pal.filter((own) => valueOf(own) < 0.9 * valueOf(rate))];
}

/** The rate of the pictures themselves, if duplicates pad it to the tape's rate all along. */
export function findPictureRate(fields: Column, rate: Ratio): Ratio | undefined {
  const verdicts = judge(fields);
  // Counting from one duplicate to another leaves out the broken cycles at the ends.
  const cycles = verdicts.slice(verdicts.indexOf(1), verdicts.lastIndexOf(1));
  if (cycles.length < FEWEST_JUDGED || cycles.length < verdicts.length / 2) return undefined;
  const shares = Array.from({ length: Math.max(1, verdicts.length - WINDOW + 1) }, (_, first) =>
    mean(verdicts.slice(first, first + WINDOW)),
  );
  const usual = verdicts.length < 4 * WINDOW ? mean(cycles) : quantile(shares, 0.5);
  // Where a part of the tape moves in every frame, a lower rate would lose pictures.
  if (quantile(shares, 0.03) < usual / 2) return undefined;
  const error = (own: Ratio): number => Math.abs(1 - valueOf(own) / valueOf(rate) - usual);
  const [nearest] = slowerRates(rate).sort((a, b) => error(a) - error(b));
  return error(nearest) < 0.04 ? nearest : undefined;
}
