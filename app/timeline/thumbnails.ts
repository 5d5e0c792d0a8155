import { type OpenTape, useStudio } from '../store.ts';
import type { Watch } from './Lane.tsx';

/** Twice the strip's height, for dense screens. */
const HEIGHT = 104;
/** About 25 MB. */
const MOST = 400;
/** Decoding waits for a zoom or a drag to pause. */
const PAUSE_MS = 80;

/** Small pictures of the source's frames, made one at a time so that the viewer never waits behind a row of them. */
class Thumbnails {
  /** The oldest come first. A frame that cannot be read has no picture; the viewer says why when it gets there. */
  private readonly made = new Map<number, OffscreenCanvas | undefined>();
  private readonly wishes = new Map<string, readonly number[]>();
  private readonly watchers = new Set<() => void>();
  private wishedAt = 0;
  private isWorking = false;

  constructor(private readonly tape: OpenTape) {}

  readonly watch: Watch = (onChange) => {
    this.watchers.add(onChange);
    return () => void this.watchers.delete(onChange);
  };

  /** The picture of this frame or, until that is made, of the nearest within `reach`. */
  near(frame: number, reach = 0): OffscreenCanvas | undefined {
    let [best, distance] = [this.made.get(frame), reach];
    if (best) return best;
    for (const [other, picture] of this.made) {
      if (picture && Math.abs(other - frame) <= distance) [best, distance] = [picture, Math.abs(other - frame)];
    }
    return best;
  }

  /** Replaces what `who` wished for before. The latest wish is served first. */
  wish(who: string, frames: readonly number[]): void {
    if (frames.join() !== this.wishes.get(who)?.join()) {
      this.wishedAt = performance.now();
      this.wishes.delete(who);
      this.wishes.set(who, frames);
    }
    if (!this.isWorking) void this.work();
  }

  private get next(): number | undefined {
    if (useStudio.getState().tape !== this.tape) return undefined;
    return [...this.wishes.values()]
      .reverse()
      .flat()
      .find((frame) => !this.made.has(frame));
  }

  private async work(): Promise<void> {
    this.isWorking = true;
    for (let frame = this.next; frame !== undefined; frame = this.next) {
      // The analysis and playback have the decoder first.
      const { analysis, playing } = useStudio.getState();
      if (analysis.state === 'running' || playing || performance.now() - this.wishedAt < PAUSE_MS) {
        await new Promise((resume) => setTimeout(resume, PAUSE_MS));
        continue;
      }
      this.made.set(frame, await this.make(frame).catch(() => undefined));
      for (const oldest of [...this.made.keys()].slice(0, -MOST)) this.made.delete(oldest);
      for (const onChange of this.watchers) onChange();
    }
    this.isWorking = false;
  }

  private async make(frame: number): Promise<OffscreenCanvas> {
    const image = await this.tape.remote.thumbnail(frame, HEIGHT);
    const picture = new OffscreenCanvas(image.width, image.height);
    picture.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
    return picture;
  }
}

const ofTapes = new WeakMap<OpenTape, Thumbnails>();

export function thumbnailsOf(tape: OpenTape): Thumbnails {
  const thumbnails = ofTapes.get(tape) ?? new Thumbnails(tape);
  ofTapes.set(tape, thumbnails);
  return thumbnails;
}
