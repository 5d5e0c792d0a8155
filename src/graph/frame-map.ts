import type { FrameRange } from './channel.ts';
import { type Ratio, valueOf } from './ratio.ts';
import { firstPassing } from './search.ts';
import { united } from './ranges.ts';
import type { Timeline } from './timeline.ts';

/** Enough of a clip to say which part of the source each of its frames shows. */
export interface Timed {
  readonly format: { readonly rate: Ratio };
  readonly length: number;
  readonly timeline: Timeline;
}

/** In frames. It keeps a frame's own start from rounding into a neighbour. */
const SLACK = 0.001;

/** A span of the clip's timeline, with the clip's frames at which it starts and ends. They need not be whole. */
interface Piece {
  readonly from: number;
  readonly to: number;
  /** In seconds of the source. */
  readonly start: number;
  /** Seconds of the source for each frame. */
  readonly pace: number;
}

/** Converts between a clip's frames and the source's time, across cuts and changes of rate. */
export class FrameMap {
  readonly rate: number;
  readonly length: number;
  private readonly pieces: readonly Piece[];

  constructor({ format, length, timeline }: Timed) {
    this.rate = valueOf(format.rate);
    this.length = length;
    let clock = 0;
    this.pieces = timeline.map(({ start, duration, speed = 1 }) => ({
      from: clock,
      to: (clock += duration * this.rate),
      start,
      pace: speed / this.rate,
    }));
  }

  /** The moment of the source at a place in the clip. */
  timeAt(place: number): number {
    const piece = this.pieces.at(this.pieceAt(place));
    return piece ? piece.start + (place - piece.from) * piece.pace : 0;
  }

  /** The seconds of the source that play between two places in the clip. */
  stretches(from: number, to: number): [start: number, end: number][] {
    return this.pieces.slice(this.pieceAt(from), this.pieceAt(to) + 1).flatMap((piece): [number, number][] => {
      const [first, end] = [Math.max(from, piece.from) - piece.from, Math.min(to, piece.to) - piece.from];
      return end - first < SLACK ? [] : [[piece.start + first * piece.pace, piece.start + end * piece.pace]];
    });
  }

  /** Where the clip first plays a moment of the source or, if that is cut out, what comes next. */
  placeOf(time: number): number {
    const { pieces } = this;
    const reaching = pieces.filter(({ from, to, start, pace }) => start + (to - from - SLACK) * pace > time);
    const piece =
      reaching.find(({ start, pace }) => start <= time + SLACK * pace) ??
      reaching.toSorted((a, b) => a.start - b.start).at(0);
    return piece ? piece.from + (time > piece.start ? (time - piece.start) / piece.pace : 0) : this.length;
  }

  /** The frame that shows what frame `n` of another clip of the same source does. */
  frameLike(other: FrameMap, n: number): number {
    return Math.max(0, Math.min(Math.floor(this.placeOf(other.timeAt(n)) + SLACK), this.length - 1));
  }

  /** The frames that show any of a range of another clip's, in order. */
  rangesLike(other: FrameMap, [first, last]: FrameRange): FrameRange[] {
    const found = other.stretches(first, last + 1).flatMap(([start, end]) => this.rangesBetween(start, end));
    return united(found);
  }

  private pieceAt(place: number): number {
    return firstPassing(this.pieces.length - 1, (k) => this.pieces[k].to > place + SLACK);
  }

  private rangesBetween(start: number, end: number): FrameRange[] {
    return this.pieces.flatMap((piece): FrameRange[] => {
      if (piece.pace === 0) return [];
      const [from, to] = [start, end].map((time) => piece.from + (time - piece.start) / piece.pace);
      const first = Math.floor(Math.max(from, piece.from) + SLACK);
      const last = Math.min(Math.ceil(Math.min(to, piece.to) - SLACK), this.length) - 1;
      return to > piece.from + SLACK && from < piece.to - SLACK && last >= first ? [[first, last]] : [];
    });
  }
}

const maps = new WeakMap<Timed, FrameMap>();

export function mapOf(clip: Timed): FrameMap {
  const map = maps.get(clip) ?? new FrameMap(clip);
  maps.set(clip, map);
  return map;
}
