// The source's scenes, as they fall in a clip that has been trimmed, spliced or given another rate.
import { type Channel, remap } from '../../graph/channel.ts';
import type { Clip } from '../../graph/clip.ts';
import { valueOf } from '../../graph/ratio.ts';
import { firstPassing } from '../../graph/search.ts';
import { blankTables, type Tables } from '../../graph/tables.ts';
import { sourceTime } from '../../graph/timeline.ts';
import type { Supplies } from '../filter.ts';
import { tableMemo } from './memo.ts';

/** An unbroken run of a clip's frames from one scene of the source. */
export interface Shot {
  readonly first: number;
  /** Its place among the tables' scenes. */
  readonly scene: number;
  /** Whether it starts with its scene, and not at a splice. */
  readonly isCut: boolean;
}

/** In frames. It keeps a time that is a frame's start from rounding into a neighbour. */
const SLACK = 0.001;

/** Call it only if the step's settings need the tables, since an export then waits for the whole tape to be read. */
export const tablesFor = (clip: Clip, supplies: Supplies): Tables => supplies.tables ?? blankTables(clip.format);

const sceneTimesOf = (clip: Clip, tables: Tables): readonly number[] =>
  clip.sceneTimes?.(tables) ?? tables.scenes.map(({ first }) => first / valueOf(tables.rate));

export function shotsOf(clip: Clip, tables: Tables): Shot[] {
  const [rate, period] = [valueOf(clip.format.rate), 1 / valueOf(tables.rate)];
  const times = sceneTimesOf(clip, tables);
  const shots: Shot[] = [];
  function add(time: number, scene: number, isCut: boolean): void {
    const first = Math.max(0, Math.ceil(time * rate - SLACK));
    if (shots.at(-1)?.first === first) shots.pop();
    if (first < clip.length) shots.push({ first, scene, isCut });
  }

  let [clock, reached] = [0, -Infinity];
  for (const { start, duration, speed = 1 } of clip.timeline) {
    let scene = Math.max(0, firstPassing(times.length, (k) => times[k] > start + SLACK * period) - 1);
    if (Math.abs(start - reached) > 0.9 * period || scene !== shots.at(-1)?.scene) add(clock, scene, false);
    reached = start + duration * speed;
    while (times[++scene] < reached - SLACK * period) add(clock + (times[scene] - start) / speed, scene, true);
    clock += duration;
  }
  return shots;
}

const movedTimes = tableMemo<readonly number[]>();

/** Keeps the cuts exact in an output whose frame `n` shows frame `pick(n)` of the input. `pick` never goes back. */
export function withCutsFollowing(input: Clip, output: Clip, pick: (n: number) => number): Clip {
  function move(tables: Tables): number[] {
    const times = [...sceneTimesOf(input, tables)];
    for (const { first, scene } of shotsOf(input, tables).filter(({ isCut }) => isCut)) {
      const shown = firstPassing(output.length, (n) => pick(n) >= first);
      times[scene] = sourceTime(output.timeline, shown / valueOf(output.format.rate));
    }
    return times;
  }
  const identity = [output.channels[0].key, output.timeline, output.format.rate];
  return { ...output, sceneTimes: (tables) => movedTimes(tables, identity, () => move(tables)) };
}

/** The place, among ascending first frames, of the last that is not after frame `n`. */
export const placeOf = (firsts: readonly number[], n: number): number =>
  firstPassing(firsts.length, (k) => firsts[k] > n) - 1;

/** Like `offset`, but a scene's first and last frames stand in for those beyond them. `cuts` ascend from 0. */
export function offsetWithin(input: Channel, frames: number, cuts: readonly number[]): Channel {
  if (frames === 0) return input;
  return remap([input], input.length, ['within', frames, cuts], (n) => {
    const place = placeOf(cuts, n);
    return input.at(Math.max(cuts[place], Math.min(n + frames, (cuts.at(place + 1) ?? input.length) - 1)));
  });
}

/** The first frame of each of the clip's shots. */
export const cutsOf = (clip: Clip, supplies: Supplies): number[] =>
  shotsOf(clip, tablesFor(clip, supplies)).map(({ first }) => first);
