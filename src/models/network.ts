import { Refusal } from '../graph/refusal.ts';
import { type Backend, Model, type Tensor } from './onnx.ts';
import { blendIn, cutOut, type Samples, tilesOf, type Tiling } from './tiles.ts';

/** What a graph must know of a network before it is loaded. */
export interface Signature {
  /** What messages call it. */
  readonly name: string;
  /** Equal for equal models, and for no others. */
  readonly key: string;
  /** It turns [1, inputs, height, width] into [1, outputs, scale * height, scale * width]. */
  readonly inputs: number;
  readonly outputs: number;
  readonly scale: number;
}

/** For a model among Retrace's own files. */
export const fetching = (name: string, url: string) => async (): Promise<Uint8Array> => {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) throw new Refusal(`${name} could not be fetched. Reload the page, or build Retrace again.`);
  return new Uint8Array(await response.arrayBuffer());
};

/** Lets the worker hear of a cancellation: on wasm, a model awaits nothing that would. */
const takeMessages = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));

/** An ONNX model from planes to planes. It is read and opened when it first runs. */
export class Network {
  private model: Promise<Model> | undefined;

  constructor(
    readonly signature: Signature,
    private readonly read: () => Promise<Uint8Array>,
    private backend?: Backend,
  ) {}

  /** Adds its results to `outputs`, which start as zeros. */
  async run(inputs: readonly Samples[], outputs: readonly Samples[], tiling: Tiling, signal?: AbortSignal) {
    const { name, scale } = this.signature;
    for (const tile of tilesOf(inputs[0], tiling, scale)) {
      if (signal) await takeMessages();
      signal?.throwIfAborted();
      const [height, width] = [tile.down.length, tile.across.length];
      const { data, shape } = await this.runTile({
        data: cutOut(inputs, tile),
        shape: [1, inputs.length, height, width],
      });
      const expected = [1, outputs.length, scale * height, scale * width];
      if (shape.join() !== expected.join()) {
        throw new Refusal(
          `${name} gives [${shape.join(', ')}] for a tile of ${width}x${height}, and not [${expected.join(', ')}].`,
        );
      }
      if (!data.every(Number.isFinite)) {
        throw new Refusal(`${name} gives values that are not numbers. If it is float16, try it as float32.`);
      }
      blendIn(outputs, tile, scale, data);
    }
  }

  /** Frees its memory, until it runs again. */
  async release(): Promise<void> {
    const { model } = this;
    this.model = undefined;
    await model?.then((opened) => opened.release()).catch(() => undefined);
  }

  /** Keys and identities that hold a network depend on nothing else of it. */
  toJSON(): string {
    return this.signature.key;
  }

  private async runTile(tile: Tensor<Float32Array>): Promise<Tensor<Float32Array>> {
    this.model ??= this.read().then((bytes) => Model.open(this.signature.name, bytes, this.backend));
    const model = await this.model.catch((error: unknown) => {
      this.model = undefined;
      throw error;
    });
    try {
      return await model.apply(tile);
    } catch (error) {
      // A card may lack an operator's type or the memory, and say so only now.
      if (model.backend === 'wasm') throw error;
      this.backend = 'wasm';
      await this.release();
      return this.runTile(tile);
    }
  }
}
