import type { PacketReader } from '../packets.ts';
import type { CodedVideo } from './coded-video.ts';

/** Pictures decoded beyond the last one asked for, once reading is seen to go forwards. */
const AHEAD = 4;
/** Pictures kept before the last one asked for, for filters that look back and for stepping backwards. */
const BEHIND = 8;
/** Packets that are cheaper to decode and discard than starting another decoder is. */
const SHORTCUT = 8;
const QUEUE_DEPTH = 3;

/**
 * Why a cursor has no picture: the decoder went past it without output (`skipped`), or stopped before it (`stopped`),
 * in which case the track may now know better where to start or what to leave out.
 */
export type Miss = 'skipped' | 'stopped';

/** Whether packets `entry` up to `end` decode without an error. */
async function decodes(
  video: CodedVideo,
  config: VideoDecoderConfig,
  read: PacketReader,
  entry: number,
  end: number,
): Promise<boolean> {
  const decoder = new VideoDecoder({ output: (frame) => frame.close(), error: () => undefined });
  try {
    decoder.configure(config);
    for (let index = entry; index < end; index++) {
      const chunk = await video.chunk(read, index, entry);
      if (chunk) decoder.decode(chunk);
    }
    await decoder.flush();
    return true;
  } catch (error) {
    if (error instanceof DOMException) return false;
    throw error;
  } finally {
    if (decoder.state !== 'closed') decoder.close();
  }
}

/** One decoder that moves forwards from a key packet, and the pictures around the place that it has reached. */
export class Cursor<T> implements Disposable {
  readonly #video: CodedVideo;
  readonly #config: VideoDecoderConfig;
  readonly #entry: number;
  readonly #read: PacketReader;
  readonly #decoder: VideoDecoder;
  /** All by rank. */
  readonly #pictures = new Map<number, Promise<T>>();
  readonly #waiting = new Map<number, PromiseWithResolvers<T | Miss>>();
  #asked = -1;
  #goal = -1;
  #reached: number;
  /** The index of the next packet to decode. */
  #next: number;
  #running = false;
  #ended = false;
  #failure: DOMException | undefined;
  #wake = (): void => undefined;

  /** `copy` must have taken what it needs of the frame when its promise settles. */
  constructor(video: CodedVideo, config: VideoDecoderConfig, entry: number, copy: (frame: VideoFrame) => Promise<T>) {
    this.#video = video;
    this.#config = config;
    this.#entry = this.#next = entry;
    this.#reached = video.rankOf[entry] - 1;
    this.#read = video.packets.reader();
    this.#decoder = new VideoDecoder({
      output: (frame) => this.#receive(frame, copy),
      error: (error) => {
        this.#failure = error;
        this.#wake();
      },
    });
    this.#decoder.addEventListener('dequeue', () => this.#wake());
    this.#decoder.configure(config);
  }

  /** Settles when the pictures asked for so far have come. Undefined if they all have. */
  get busy(): Promise<unknown> | undefined {
    if (this.#waiting.size === 0) return undefined;
    return Promise.allSettled([...this.#waiting.values()].map(({ promise }) => promise));
  }

  /** How many pictures lie between here and `rank`. Infinite if starting afresh at `entry` is the only or better way. */
  distance(rank: number, entry: number): number {
    if (this.#pictures.has(rank)) return 0;
    if (this.#ended || this.#failure || rank <= this.#reached) return Infinity;
    const bound = Math.max(this.#next, this.#video.indexOf[this.#asked]);
    return entry <= bound + SHORTCUT ? rank - this.#reached : Infinity;
  }

  /** For the first picture asked for, or one at a finite distance. */
  picture(rank: number): Promise<T | Miss> {
    const forwards = this.#asked >= 0 && rank > this.#asked;
    this.#asked = rank;
    this.#goal = Math.max(this.#goal, forwards ? rank + AHEAD : rank);
    let picture: Promise<T | Miss> | undefined = this.#pictures.get(rank);
    if (!picture) {
      const waiter = this.#waiting.get(rank) ?? Promise.withResolvers();
      this.#waiting.set(rank, waiter);
      picture = waiter.promise;
    }
    if (!this.#running && !this.#ended) void this.#run();
    return picture;
  }

  [Symbol.dispose](): void {
    this.#end('stopped');
    this.#pictures.clear();
  }

  #receive(frame: VideoFrame, copy: (frame: VideoFrame) => Promise<T>): void {
    const rank = frame.timestamp;
    const oldest = this.#asked - BEHIND;
    for (const kept of this.#pictures.keys()) if (kept < oldest) this.#pictures.delete(kept);
    if (rank >= oldest || this.#waiting.has(rank)) {
      const picture = copy(frame).finally(() => frame.close());
      // A picture that nobody asks for may fail unseen.
      picture.catch(() => undefined);
      this.#pictures.set(rank, picture);
      this.#answer((wanted) => wanted === rank, picture);
    } else frame.close();
    this.#reached = Math.max(this.#reached, rank);
    this.#answer((wanted) => wanted < this.#reached, 'skipped');
    this.#wake();
  }

  #answer(applies: (rank: number) => boolean, answer: Promise<T> | Miss): void {
    for (const [rank, { resolve }] of this.#waiting) {
      if (!applies(rank)) continue;
      this.#waiting.delete(rank);
      resolve(answer);
    }
  }

  #end(miss: Miss): void {
    this.#ended = true;
    if (this.#decoder.state !== 'closed') this.#decoder.close();
    this.#answer(() => true, miss);
    this.#wake();
  }

  async #run(): Promise<void> {
    this.#running = true;
    try {
      while (!this.#ended && this.#reached < this.#goal) await this.#step();
    } catch (error) {
      for (const { reject } of this.#waiting.values()) reject(error);
      this.#end('stopped');
    }
    this.#running = false;
  }

  async #step(): Promise<void> {
    if (this.#failure) {
      // Any other failure, such as an idle codec being reclaimed, says nothing about the packets.
      if (this.#failure.name === 'EncodingError') await this.#locateDamage();
      this.#end('stopped');
    } else if (this.#next === this.#video.length) {
      await this.#decoder.flush().then(
        () => this.#end('skipped'),
        (error: unknown) => (this.#failure ??= error instanceof DOMException ? error : new DOMException()),
      );
    } else if (this.#decoder.decodeQueueSize >= QUEUE_DEPTH) {
      await new Promise<void>((resolve) => (this.#wake = resolve));
    } else await this.#feed(this.#next++);
  }

  async #feed(index: number): Promise<void> {
    const chunk = await this.#video.chunk(this.#read, index, this.#entry);
    if (this.#decoder.state === 'closed') return;
    if (!chunk) {
      this.#answer((rank) => this.#video.isLost(rank), 'skipped');
      if (index === this.#entry) this.#end('stopped');
      else if (this.#waiting.size === 0) this.#goal = this.#reached;
      return;
    }
    try {
      this.#decoder.decode(chunk);
    } catch (error) {
      if (!(error instanceof DOMException && error.name === 'DataError')) throw error;
      this.#video.demote(index);
      this.#end('stopped');
    }
  }

  /** An error comes late and takes good pictures with it, so the packet at fault is found by bisection. */
  async #locateDamage(): Promise<void> {
    const entry = Math.max(this.#video.entryFor(Math.max(this.#reached, 0)), this.#entry);
    let [good, bad] = [entry, this.#next];
    if (await decodes(this.#video, this.#config, this.#read, entry, bad)) return;
    while (bad - good > 1) {
      const middle = (good + bad) >>> 1;
      if (await decodes(this.#video, this.#config, this.#read, entry, middle)) good = middle;
      else bad = middle;
    }
    await this.#video.blame(entry, good);
  }
}
