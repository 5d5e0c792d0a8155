import { transfer } from 'comlink';
import { unfused } from '../filters/expr/formula.ts';
import type { Supplies } from '../filters/filter.ts';
import type { Channel } from '../graph/channel.ts';
import { type Clip, type Framing, mapPlanes } from '../graph/clip.ts';
import type { PullOptions, Renderer } from '../graph/renderer.ts';
import { buildStages } from '../recipe/build.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { difference, frameLike, type Part, partOf } from './inspect.ts';
import { imageOf, paint } from './paint.ts';
import { PictureCache } from './picture-cache.ts';
import { type Pixel, pixelAt, type Point, readPixel } from './readout.ts';
import { scopesOf } from './scopes.ts';

/** Enough for both sides and the playhead's recipe, before and after a change. */
const REMEMBERED = 8;
/** In milliseconds: the longest that a slow picture waits to see whether the playhead has come to rest. */
const LONGEST_PAUSE = 200;

/** One picture of the viewer. */
export interface View extends Part {
  /** The recipe whose frames the playhead counts. */
  readonly recipe: Recipe;
  readonly frame: number;
  /** The recipe whose output is shown, at the same moment. One without steps gives the original. */
  readonly shown: Recipe;
  /** Shows how it differs from another recipe's output. */
  readonly difference?: { readonly from: Recipe; readonly gain: number };
}

export interface Painted {
  /** A pixel for each sample. The receiver closes it. */
  readonly image: ImageBitmap;
  readonly framing: Framing;
}

export type Shape = Pick<Clip, 'format' | 'length' | 'framing'>;

interface Build {
  readonly key: string;
  readonly stages: readonly Clip[];
  readonly clip: Clip;
  /** What has been made of the clip for the screen. */
  readonly paintings: Map<string, Channel>;
}

const keyOf = (clip: Clip | undefined): string | undefined => clip?.channels.map(({ key }) => key).join();

/** The value under `key`, which is made if it is not among the last few that were asked for. */
function recall<Value>(recent: Map<string, Value>, key: string, make: () => Value): Value {
  const value = recent.get(key) ?? make();
  recent.delete(key);
  recent.set(key, value);
  for (const old of [...recent.keys()].slice(0, -REMEMBERED)) recent.delete(old);
  return value;
}

/**
 * Paints pictures for the studio, each at its own size. The page lays them over each other, so the wipe, zooming and
 * panning never come here. A method resolves to `undefined` if it is interrupted.
 */
export class Viewer {
  private readonly builds = new Map<string, Build>();
  private readonly pictures = new PictureCache();
  private current: Build | undefined;
  /** The input of the step that changed last, which is likely to change again. */
  private pinned: readonly Channel[] = [];
  /** The current recipe's output, as it was last painted. */
  private restored: Channel | undefined;
  private interruption = new AbortController();
  private restsUntil = 0;
  private lastMilliseconds = 0;
  private pulls = 0;

  constructor(
    private readonly renderer: Renderer,
    private readonly source: Clip,
    private readonly supplies: () => Supplies,
  ) {}

  get isBusy(): boolean {
    return this.pulls > 0;
  }

  async picture(view: View): Promise<Painted | undefined> {
    const { build, frame } = this.find(view);
    const { clip, paintings } = build;
    const other = view.difference && { ...this.build(view.difference.from), gain: view.difference.gain };
    const painted = recall(paintings, JSON.stringify([view.plane, view.field, other?.key, other?.gain]), () =>
      paint(partOf(other ? difference(clip, other.clip, other.gain) : clip, view)),
    );
    if (build === this.current) this.restored = painted;
    const image = await this.image(painted, frame, other ? [clip, other.clip] : [clip]);
    return image && transfer({ image, framing: clip.framing }, [image]);
  }

  /** The picture that `scopesOf` describes. */
  async scopes(view: View): Promise<ImageBitmap | undefined> {
    const { build, frame } = this.find(view);
    const { clip, paintings } = build;
    const painted = recall(paintings, `scopes ${view.field}`, () => scopesOf(partOf(clip, { field: view.field })));
    const image = await this.image(painted, frame, [clip]);
    return image && transfer(image, [image]);
  }

  /** There is none outside the picture. */
  async pixel(view: View, point: Point): Promise<Pixel | undefined> {
    const { build, frame } = this.find(view);
    const place = pixelAt(build.clip, point, view.field);
    return place && this.pull([build.clip], (options) => readPixel(this.renderer, build.clip, frame, place, options));
  }

  /** The source, then each step's output. */
  shapes(recipe: Recipe): Shape[] {
    return this.build(recipe).stages.map(({ format, length, framing }) => ({ format, length, framing }));
  }

  /** The frames whose restored picture is painted already. */
  cachedFrames(): number[] {
    return this.restored ? this.pictures.framesOf(this.restored.at(0).node) : [];
  }

  /** Stops all that runs steps, so that the original of another frame need not wait for it. */
  interrupt(): void {
    this.interruption.abort();
    this.interruption = new AbortController();
    this.restsUntil = performance.now() + Math.min(this.lastMilliseconds / 4, LONGEST_PAUSE);
  }

  private build(recipe: Recipe): Build {
    const supplies = this.supplies();
    const key = JSON.stringify([recipe, { ...supplies, tables: supplies.tables?.key }]);
    return recall(this.builds, key, () => {
      const stages = buildStages(recipe, this.source, supplies);
      const output = stages[stages.length - 1];
      // Its planes are what is kept, so every way of looking at it must start from them.
      const clip = output === this.source ? output : mapPlanes(output, unfused);
      return { key, stages, clip, paintings: new Map() };
    });
  }

  private find(view: View): { build: Build; frame: number } {
    const [last, current] = [this.current, this.build(view.recipe)];
    if (current !== last) {
      const unchanged = current.stages.findLast((stage, index) => keyOf(stage) === keyOf(last?.stages[index]));
      [this.current, this.pinned, this.restored] = [current, unchanged?.channels ?? [], undefined];
    }
    const build = this.build(view.shown);
    return { build, frame: frameLike(build.clip, current.clip, view.frame) };
  }

  private async image(painted: Channel, n: number, clips: readonly Clip[]): Promise<ImageBitmap | undefined> {
    const image =
      this.pictures.get(painted.at(n)) ??
      (await this.pull(clips, async (options) => {
        const start = performance.now();
        const made = await imageOf(this.renderer, painted, n, options);
        if (options.signal) this.lastMilliseconds = performance.now() - start;
        this.pictures.set(painted.at(n), made);
        return made;
      }));
    return image && createImageBitmap(image);
  }

  /** The clips' own planes are kept, so another plane, a scope or a readout of the same frame runs no step again. */
  private async pull<T>(clips: readonly Clip[], run: (options: PullOptions) => Promise<T>): Promise<T | undefined> {
    const signal = clips.every((clip) => clip === this.source) ? undefined : this.interruption.signal;
    const pinned = [...this.pinned, ...clips.flatMap(({ channels }) => channels)];
    const rest = this.restsUntil - performance.now();
    this.pulls++;
    try {
      // Work that the device has been given cannot be taken back.
      if (signal && rest > 0) await new Promise((resume) => setTimeout(resume, rest));
      return await run({ pinned, signal });
    } catch (error) {
      if (signal?.aborted) return undefined;
      throw error;
    } finally {
      this.pulls--;
    }
  }
}
