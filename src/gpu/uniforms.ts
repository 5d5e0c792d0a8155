type Scalar = 'f32' | 'i32';
type Vector = 'vec2f' | 'vec2i' | 'vec4f' | 'vec4i' | `array<vec4f, ${number}>`;

export type UniformTypes = Readonly<Record<string, Scalar | Vector>>;
export type UniformValues<Types extends UniformTypes = UniformTypes> = {
  readonly [Name in keyof Types]: Value<Types[Name]>;
};
type Value<Type> = Type extends Scalar ? number : readonly number[];

/** Where each member of a uniform struct lies, in 32-bit words. */
export interface UniformLayout {
  readonly words: number;
  readonly members: readonly { readonly name: string; readonly at: number; readonly integer: boolean }[];
}

function wordsOf(type: Scalar | Vector): number {
  const [, lanes = '1', count = '1'] = /vec(\d).(?:, (\d+))?/.exec(type) ?? [];
  return Number(lanes) * Number(count);
}

const roundUp = (value: number, step: number): number => Math.ceil(value / step) * step;

/** Follows https://www.w3.org/TR/WGSL/#alignment-and-size. */
export function layOut(types: UniformTypes): UniformLayout {
  let end = 0;
  const members = Object.entries(types).map(([name, type]) => {
    const at = roundUp(end, Math.min(wordsOf(type), 4));
    end = at + wordsOf(type);
    return { name, at, integer: type === 'i32' || type.endsWith('i') };
  });
  return { words: roundUp(end, 4), members };
}

/** Writes a struct from the word `start` on. */
function writeUniforms({ members }: UniformLayout, values: UniformValues, words: DataView, start: number): void {
  const put = (word: number, value: number, integer: boolean): void =>
    integer ? words.setInt32(4 * word, value, true) : words.setFloat32(4 * word, value, true);
  for (const { name, at, integer } of members) {
    const value = values[name];
    if (typeof value === 'number') put(start + at, value, integer);
    else for (let lane = 0; lane < value.length; lane++) put(start + at + lane, value[lane], integer);
  }
}

/** The uniforms of all dispatches that are submitted together, each in a slice of its own. */
export class UniformArena {
  private static readonly WORDS = 1 << 16;
  /** WebGPU's default `minUniformBufferOffsetAlignment`. */
  private static readonly ALIGNMENT = 256 / 4;

  private readonly words = new DataView(new ArrayBuffer(4 * UniformArena.WORDS));
  private readonly buffer: GPUBuffer;
  private end = 0;

  constructor(private readonly device: GPUDevice) {
    const usage = GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST;
    this.buffer = device.createBuffer({ size: this.words.byteLength, usage });
  }

  fits({ words }: UniformLayout): boolean {
    return this.end + words <= UniformArena.WORDS;
  }

  add(layout: UniformLayout, values: UniformValues): GPUBufferBinding {
    const [start, { words }] = [this.end, layout];
    writeUniforms(layout, values, this.words, start);
    this.end = roundUp(start + words, UniformArena.ALIGNMENT);
    return { buffer: this.buffer, offset: 4 * start, size: 4 * words };
  }

  /** Queues the slices, ahead of the commands that read them, and starts afresh. */
  flush(): void {
    this.device.queue.writeBuffer(this.buffer, 0, this.words.buffer, 0, 4 * this.end);
    this.end = 0;
  }
}
