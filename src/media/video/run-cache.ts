import type { Picture } from '../../graph/picture.ts';
import type { CodedVideo } from './coded-video.ts';
import type { Pictures } from './decoder.ts';

/** The pictures of ranks `from` up to `to`, decoded in one go from the packet at index `entry`. */
export interface Run {
  readonly entry: number;
  readonly from: number;
  readonly to: number;
}

type DecodeRun = (run: Run) => Promise<Map<number, Picture>>;

interface Cached extends Run {
  readonly owner: RunCache;
  readonly bytes: number;
  /** How many runs in a row led up to it. */
  readonly streak: number;
  readonly pictures: ReturnType<DecodeRun>;
}

/** In bytes of pictures: what a run grows to, what it may take to reach the next key, and all runs together. */
const [USUAL_RUN, LONGEST_RUN, BUDGET] = [8, 40, 128].map((mebibytes) => mebibytes * 2 ** 20);
/** The same limits in pictures, for tiny ones. */
const [USUAL_LENGTH, LONGEST_LENGTH] = [32, 256];
/** Pictures kept from before a seek's goal, which are decoded in any case. */
const BEHIND = 8;
/** From this streak on, the next run is decoded while this one is read. */
const STEADY = 2;

/** Those of every track, the least recently used first. */
const runs = new Set<Cached>();

/** Pictures from a decoder that keeps nothing between runs. A seek decodes little, and runs grow as reading goes on. */
export class RunCache implements Pictures {
  readonly #video: CodedVideo;
  readonly #pictureBytes: number;
  readonly #decode: DecodeRun;

  constructor(video: CodedVideo, pictureBytes: number, decode: DecodeRun) {
    this.#video = video;
    this.#pictureBytes = pictureBytes;
    this.#decode = decode;
  }

  async picture(rank: number): Promise<Picture | undefined> {
    const video = this.#video;
    if (video.isLost(rank)) return undefined;
    const run = this.#find(rank) ?? this.#start(rank);
    runs.delete(run);
    runs.add(run);
    if (run.streak >= STEADY && run.to < video.length && !this.#find(run.to)) this.#start(run.to);

    const pictures = await run.pictures;
    // A decoder may have stopped at another packet's damage, or need an earlier start after a gradual refresh.
    const entry = video.isKey(video.indexOf[rank]) ? video.indexOf[rank] : this.#entryFor(rank, run.entry - 1);
    const picture = pictures.get(rank) ?? (await this.#decode({ entry, from: rank, to: rank + 1 })).get(rank);
    if (picture) pictures.set(rank, picture);
    else video.lose(video.indexOf[rank]);
    return picture;
  }

  [Symbol.dispose](): void {
    for (const run of runs) if (run.owner === this) runs.delete(run);
  }

  #find(rank: number): Cached | undefined {
    return [...runs].find(({ owner, from, to }) => owner === this && from <= rank && rank < to);
  }

  /** The pictures that lead a track's first key are tried from that key: a closed group has all that they need. */
  #entryFor(rank: number, limit?: number): number {
    return Math.max(this.#video.entryFor(rank, limit), 0);
  }

  #start(rank: number): Cached {
    const video = this.#video;
    const streak = (this.#find(rank - 1)?.streak ?? -1) + 1;
    const entry = this.#entryFor(rank);
    const from = streak > 0 ? rank : Math.min(rank, Math.max(video.rankOf[entry], rank - BEHIND));
    const fitting = (bytes: number): number => Math.ceil(bytes / this.#pictureBytes);
    const limit = Math.min(rank + Math.min(fitting(LONGEST_RUN), LONGEST_LENGTH), video.length);
    let to = Math.min(rank + Math.min(2 ** streak, fitting(USUAL_RUN), USUAL_LENGTH), limit);
    while (to < limit && !video.isKey(video.indexOf[to])) to++;

    const pictures = this.#decode({ entry, from, to });
    const run = { entry, from, to, owner: this, bytes: (to - from) * this.#pictureBytes, streak, pictures };
    pictures.catch(() => runs.delete(run));
    let total = [...runs].reduce((sum, { bytes }) => sum + bytes, run.bytes);
    for (const old of runs) {
      if (total <= BUDGET || runs.size === 1) break;
      runs.delete(old);
      total -= old.bytes;
    }
    runs.add(run);
    return run;
  }
}
