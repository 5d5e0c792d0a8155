import type { Supplies } from '../filters/filter.ts';
import type { Commands } from '../gpu/commands.ts';
import type { Plane } from '../gpu/plane.ts';
import type { Channel } from '../graph/channel.ts';
import type { Clip } from '../graph/clip.ts';
import type { Size } from '../graph/format.ts';
import type { Renderer } from '../graph/renderer.ts';
import { buildStages } from '../recipe/build.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { sourceFrame } from './before-after.ts';
import { paint, PIXEL_BYTES } from './paint.ts';

export interface View {
  readonly recipe: Recipe;
  /** A frame of the recipe's output. */
  readonly frame: number;
  /** How much of the width, from the left, shows the original: 0 to 1. */
  readonly wipe: number;
  /** The canvas's pixels, which the source fills. */
  readonly size: Size;
}

/** A painted clip, and where on the canvas it goes. */
interface Layer extends Size {
  readonly pixels: Channel;
  readonly left: number;
  readonly top: number;
}

/** What a view needs that neither the playhead nor the wipe changes. */
interface Comparison {
  readonly key: string;
  readonly stages: readonly Clip[];
  readonly before: Layer;
  readonly after: Layer;
  /** The input of the step that changed last, which is likely to change again. */
  readonly pinned: readonly Channel[];
}

/** Puts the clip where its picture lay in the source. */
function layerOf(clip: Clip, canvas: Size): Layer {
  const { framing } = clip;
  const [left, top] = [Math.round(framing.left * canvas.width), Math.round(framing.top * canvas.height)];
  const width = Math.max(Math.round((framing.left + framing.width) * canvas.width) - left, 1);
  const height = Math.max(Math.round((framing.top + framing.height) * canvas.height) - top, 1);
  return { pixels: paint(clip, { width, height }), left, top, width, height };
}

const keyOf = (clip: Clip | undefined): string | undefined => clip?.channels.map(({ key }) => key).join();

/** Copies the part of a layer that lies between two columns of the canvas. */
function blit(commands: Commands, texture: GPUTexture, layer: Layer, plane: Plane, from: number, to: number): void {
  const [x, y] = [Math.max(layer.left, from), Math.max(layer.top, 0)];
  const width = Math.min(layer.left + layer.width, to) - x;
  const height = Math.min(layer.top + layer.height, texture.height) - y;
  if (width <= 0 || height <= 0) return;
  const bytesPerRow = plane.width * PIXEL_BYTES;
  const offset = (y - layer.top) * bytesPerRow + (x - layer.left) * PIXEL_BYTES;
  commands
    .encoder()
    .copyBufferToTexture({ buffer: plane.buffer, offset, bytesPerRow }, { texture, origin: [x, y] }, [width, height]);
}

/**
 * Draws the source beside a recipe's output. Each side is painted by the graph and so stays in its cache: moving the
 * wipe costs two copies.
 */
export class Viewer {
  private readonly context: GPUCanvasContext;
  private device: GPUDevice | undefined;
  private comparison: Comparison | undefined;
  private wanted: View | undefined;
  private drawing: Promise<void> | undefined;

  constructor(
    private readonly renderer: Renderer,
    private readonly source: Clip,
    private readonly canvas: OffscreenCanvas,
    private readonly supplies: () => Supplies,
  ) {
    const context = canvas.getContext('webgpu');
    if (!context) throw new Error('the canvas has no WebGPU context.');
    this.context = context;
  }

  /** Resolves when the canvas shows the latest view asked for. Views that are overtaken while they wait are skipped. */
  show(view: View): Promise<void> {
    this.wanted = view;
    return (this.drawing ??= this.catchUp());
  }

  get isBusy(): boolean {
    return this.drawing !== undefined;
  }

  /** The frames whose restored picture is painted already. */
  cachedFrames(): number[] {
    return this.comparison ? this.renderer.cachedFrames(this.comparison.after.pixels.at(0).node) : [];
  }

  close(): void {
    this.wanted = undefined;
    this.context.unconfigure();
  }

  private async catchUp(): Promise<void> {
    let view: View | undefined;
    let outcome: PromiseSettledResult<void> | undefined;
    while (this.wanted && this.wanted !== view) {
      view = this.wanted;
      [outcome] = await Promise.allSettled([this.draw(view)]);
    }
    this.drawing = undefined;
    if (outcome?.status === 'rejected') throw outcome.reason;
  }

  private compare({ recipe, size }: View): Comparison {
    const supplies = this.supplies();
    const key = JSON.stringify([recipe, size, { ...supplies, tables: supplies.tables?.key }]);
    const last = this.comparison;
    if (last?.key === key) return last;
    const stages = buildStages(recipe, this.source, supplies);
    const unchanged = stages.findLast((stage, index) => keyOf(stage) === keyOf(last?.stages[index]));
    const [before, after] = [this.source, stages[stages.length - 1]].map((clip) => layerOf(clip, size));
    return (this.comparison = { key, stages, before, after, pinned: unchanged?.channels ?? [] });
  }

  private async draw(view: View): Promise<void> {
    const { stages, before, after, pinned } = this.compare(view);
    const original = sourceFrame(this.source, stages[stages.length - 1], view.frame);
    const present = ([restored, untouched]: readonly Plane[], commands: Commands): Promise<void> | undefined => {
      if (!this.wanted) return undefined;
      const texture = this.nextTexture(commands.device, view.size);
      const edge = Math.round(view.wipe * texture.width);
      blit(commands, texture, before, untouched, 0, edge);
      blit(commands, texture, after, restored, edge, texture.width);
      // The browser presents the texture when this task ends.
      commands.submit();
      // Waiting for the device keeps stale views from queueing up on it.
      return commands.device.queue.onSubmittedWorkDone().catch(() => undefined);
    };
    await this.renderer.pull([after.pixels.at(view.frame), before.pixels.at(original)], present, { pinned });
  }

  /** Resizing or configuring a canvas clears it, so both wait until there is a picture to draw. */
  private nextTexture(device: GPUDevice, { width, height }: Size): GPUTexture {
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    if (device !== this.device) {
      this.device = device;
      const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
      this.context.configure({ device, format: 'rgba8unorm', usage });
      // The picture goes with its device. If it cannot be drawn again, the next `show` says why.
      void device.lost.then(() => this.wanted && this.show({ ...this.wanted })).catch(() => undefined);
    }
    return this.context.getCurrentTexture();
  }
}
