// Which frames are damaged, and which clean ones show the same thing. All frame numbers are the source's.
import type { FrameRange } from './channel.ts';
import { firstPassing } from './search.ts';
import type { Tables } from './tables.ts';

const REFERENCES = 5;
/** The clean frames on each side that are compared with a frame. This keeps the work for a tape linear in its length. */
const CANDIDATES = 30;
/** The similarity that a second of distance costs. Between frames that look alike, the nearer has moved less. */
const DISTANCE_PENALTY = 0.05;

/** The similarity that a frame loses if it only just passed for clean. It starts to at a tenth of the threshold. */
const DOUBT_PENALTY = 0.3;

/** Where the user knows better than the scorer. */
export interface Marks {
  readonly threshold?: number;
  readonly clean?: readonly FrameRange[];
  readonly damaged?: readonly FrameRange[];
  /** Clean, and the first choice of every frame in their scene. */
  readonly pinned?: readonly number[];
}

export class References {
  private readonly damaged: Uint8Array;
  /** In ascending order. */
  private readonly clean: Int32Array;
  private readonly pinned: readonly number[];

  constructor(
    private readonly tables: Tables,
    { threshold = tables.damage.threshold, clean = [], damaged = [], pinned = [] }: Marks = {},
  ) {
    const flags = Uint8Array.from({ length: tables.length }, (_, n) => Number(tables.damage.scoreAt(n) >= threshold));
    for (const [first, last] of damaged) flags.fill(1, first, last + 1);
    for (const [first, last] of clean) flags.fill(0, first, last + 1);
    for (const frame of pinned) flags.fill(0, frame, frame + 1);
    this.damaged = flags;
    this.clean = Int32Array.from(flags.keys()).filter((n) => flags[n] === 0);
    this.pinned = pinned;
  }

  isDamaged(frame: number): boolean {
    return this.damaged[frame] === 1;
  }

  /** The first frame of this frame's scene, and the one after its last. */
  sceneOf(frame: number): [first: number, end: number] {
    const { scenes, length } = this.tables;
    const next = firstPassing(scenes.length, (k) => scenes[k].first > frame);
    return [scenes[next - 1].first, scenes.at(next)?.first ?? length];
  }

  /** Up to five clean frames of the same scene, best first. A plainly clean frame is among its own. */
  of(frame: number): number[] {
    const { clean, tables } = this;
    const [first, end] = this.sceneOf(frame);
    const place = firstPassing(clean.length, (k) => clean[k] >= frame);
    const nearby = clean.subarray(Math.max(0, place - CANDIDATES), place + CANDIDATES);
    const perFrame = (DISTANCE_PENALTY * tables.rate[1]) / tables.rate[0];
    const { damage } = tables;
    const doubt = (other: number): number =>
      DOUBT_PENALTY * Math.max(0, damage.scoreAt(other) / damage.threshold - 0.1);
    const ranked = (frames: Iterable<number>): number[] =>
      [...frames]
        .filter((other) => other >= first && other < end)
        .map((other) => [other, damage.similarity(frame, other) - perFrame * Math.abs(other - frame) - doubt(other)])
        .sort((a, b) => b[1] - a[1])
        .map(([other]) => other);
    return [...new Set([...ranked(this.pinned), ...ranked(nearby)])].slice(0, REFERENCES);
  }
}
