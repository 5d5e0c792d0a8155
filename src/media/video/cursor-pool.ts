import { Refusal } from '../../graph/refusal.ts';
import type { CodedVideo } from './coded-video.ts';
import { Cursor } from './cursor.ts';

/** The viewer, the thumbnails, the analysis and an export each read at a place of their own. */
const MOST_CURSORS = 4;
/** How often a decoder is started again when it stops through no fault of the track. */
const MOST_STOPS = 3;

/** Decodes a track's pictures in any order, for several readers at once. */
export class CursorPool<T extends object> implements Disposable {
  readonly #video: CodedVideo;
  readonly #config: VideoDecoderConfig;
  readonly #copy: (frame: VideoFrame) => Promise<T>;
  /** The least recently used comes first. */
  readonly #cursors = new Set<Cursor<T>>();
  #closed = false;

  constructor(video: CodedVideo, config: VideoDecoderConfig, copy: (frame: VideoFrame) => Promise<T>) {
    this.#video = video;
    this.#config = config;
    this.#copy = copy;
  }

  /** The picture of this rank, or none if it is damaged. */
  async picture(rank: number): Promise<T | undefined> {
    const video = this.#video;
    let limit = video.indexOf[rank];
    let [stops, skips] = [0, 0];
    while (!video.isLost(rank)) {
      const entry = video.entryFor(rank, limit);
      if (entry < 0 || skips === 2) {
        video.lose(video.indexOf[rank]);
        break;
      }
      const { findings } = video;
      const answer = await this.#ask(rank, entry, skips > 0);
      if (typeof answer === 'object') return answer;
      if (answer === 'skipped') {
        // After a key that refreshes the picture gradually, a decoder withholds frames that an earlier start gives.
        limit = entry - 1;
        skips++;
      } else if (video.findings === findings && ++stops > MOST_STOPS) {
        throw new Refusal("the browser's video decoder keeps stopping. Restart the browser and try again.");
      }
    }
    return undefined;
  }

  [Symbol.dispose](): void {
    this.#closed = true;
    for (const cursor of this.#cursors) cursor[Symbol.dispose]();
    this.#cursors.clear();
  }

  async #ask(rank: number, entry: number, afresh: boolean): ReturnType<Cursor<T>['picture']> {
    for (;;) {
      if (this.#closed) throw new DOMException('The capture is closed.', 'AbortError');
      const cursor = (afresh ? undefined : this.#nearest(rank, entry)) ?? this.#start(entry);
      if (cursor) {
        this.#cursors.delete(cursor);
        this.#cursors.add(cursor);
        return cursor.picture(rank);
      }
      await Promise.race([...this.#cursors].map(({ busy }) => busy ?? Promise.resolve()));
    }
  }

  #nearest(rank: number, entry: number): Cursor<T> | undefined {
    const distances = [...this.#cursors].map((cursor) => cursor.distance(rank, entry));
    const least = Math.min(...distances);
    return least < Infinity ? [...this.#cursors][distances.lastIndexOf(least)] : undefined;
  }

  /** A new cursor, unless there is no room for one. */
  #start(entry: number): Cursor<T> | undefined {
    if (this.#cursors.size === MOST_CURSORS) {
      const idle = [...this.#cursors].find(({ busy }) => !busy);
      if (!idle) return undefined;
      idle[Symbol.dispose]();
      this.#cursors.delete(idle);
    }
    return new Cursor(this.#video, this.#config, entry, this.#copy);
  }
}
