// onnxruntime-web, which is fetched from Retrace's own files when the first model is opened.
import type { InferenceSession, Tensor as RuntimeTensor } from 'onnxruntime-web';
import { describeAdapter, findAdapter } from '../gpu/device.ts';
import { Refusal } from '../graph/refusal.ts';

export type Backend = 'webgpu' | 'wasm';

export interface Tensor<Data = Float32Array | BigInt64Array> {
  readonly data: Data;
  readonly shape: readonly number[];
}

/** An input or an output. A side that may have any size is undefined. */
export interface Port {
  readonly type: string;
  readonly shape: readonly (number | undefined)[];
}

type Runtime = Pick<typeof import('onnxruntime-web'), 'env' | 'InferenceSession' | 'Tensor'>;

/** The build with WebGPU is twice the size of the other. */
async function loadRuntime(backend: Backend): Promise<Runtime> {
  const runtime = await (backend === 'webgpu' ? import('onnxruntime-web/webgpu') : import('onnxruntime-web/wasm'));
  // Threads need a page that is isolated from other origins, and would change the order of sums.
  runtime.env.wasm.numThreads = 1;
  runtime.env.logLevel = 'error';
  return runtime;
}

/** An emulated GPU is slower than the processor that it runs on. */
async function fastestBackend(): Promise<Backend> {
  const adapter = await findAdapter();
  return adapter && !describeAdapter(adapter).emulated ? 'webgpu' : 'wasm';
}

/** The runtime may throw a bare number, and its messages start with its own source files' names. */
function reasonOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  if (/^\d+$|bad_alloc|allocat/i.test(text)) return 'it needs more memory than a browser gives';
  const [line] = text.replace(/^.*ERROR_MESSAGE: /s, '').split('\n');
  return line
    .replace(/\S+\.(cc|h):\d+ (.*?\) )?/g, '')
    .replace(/\.\s*$/, '')
    .slice(0, 240);
}

function whyNotLoaded(name: string, reason: string): string {
  if (/no available backend|dynamically imported/i.test(reason)) {
    return `the ONNX runtime did not start, so ${name} cannot run. Reload the page, or build Retrace again.`;
  }
  if (/protobuf|No graph/i.test(reason)) return `${name} is not an ONNX model, or is cut short.`;
  if (/external data/i.test(reason)) return `${name} keeps its weights in another file. Save it as a single file.`;
  return `${name} cannot be loaded: ${reason}.`;
}

/** How the runtime reports a free side that has no name: -1, read as unsigned. */
const UNNAMED = 2 ** 32 - 1;

function portsOf(values: readonly InferenceSession.ValueMetadata[]): Map<string, Port> {
  const portOf = (value: InferenceSession.ValueMetadata): Port =>
    value.isTensor
      ? {
          type: value.type,
          shape: value.shape.map((side) => (typeof side === 'number' && side > 0 && side < UNNAMED ? side : undefined)),
        }
      : { type: 'sequence', shape: [] };
  return new Map(values.map((value) => [value.name, portOf(value)]));
}

/** The runtime fails if a second call starts while one awaits the GPU, even for another model. */
let queue: Promise<unknown> = Promise.resolve();

function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

/** An ONNX model, ready to run. */
export class Model {
  readonly inputs: ReadonlyMap<string, Port>;
  readonly outputs: ReadonlyMap<string, Port>;

  private constructor(
    /** What messages call it. */
    readonly name: string,
    readonly backend: Backend,
    private readonly runtime: Runtime,
    private readonly session: InferenceSession,
  ) {
    this.inputs = portsOf(session.inputMetadata);
    this.outputs = portsOf(session.outputMetadata);
  }

  /** On the graphics card if there is one, unless `wanted` says otherwise. What WebGPU cannot load runs on wasm. */
  static async open(name: string, bytes: Uint8Array, wanted?: Backend): Promise<Model> {
    const backend = wanted ?? (await fastestBackend());
    try {
      const runtime = await loadRuntime(backend);
      const options = { executionProviders: [backend], logSeverityLevel: 4 } as const;
      return new Model(name, backend, runtime, await inTurn(() => runtime.InferenceSession.create(bytes, options)));
    } catch (error) {
      if (backend === 'webgpu') return Model.open(name, bytes, 'wasm');
      throw new Refusal(whyNotLoaded(name, reasonOf(error)), { cause: error });
    }
  }

  /** The named outputs, which must be of floats. Where the model has float16, it is converted both ways. */
  async run(inputs: Readonly<Record<string, Tensor>>, outputs: readonly string[]): Promise<Tensor<Float32Array>[]> {
    const { name, runtime, session } = this;
    const feeds = Object.entries(inputs).map(([input, { data, shape }]): [string, RuntimeTensor] => {
      if (data instanceof BigInt64Array) return [input, new runtime.Tensor('int64', data, shape)];
      if (this.inputs.get(input)?.type !== 'float16') return [input, new runtime.Tensor('float32', data, shape)];
      return [input, new runtime.Tensor('float16', new Uint16Array(this.halves().from(data).buffer), shape)];
    });
    const results = await inTurn(() => session.run(Object.fromEntries(feeds), outputs)).catch((error: unknown) => {
      throw new Refusal(`${name} failed to run: ${reasonOf(error)}.`, { cause: error });
    });
    return outputs.map((output) => {
      const { data, dims, type } = results[output];
      if (type === 'float32' && data instanceof Float32Array) return { data, shape: dims };
      if (type === 'float16' && data instanceof this.halves()) return { data: new Float32Array(data), shape: dims };
      throw new Refusal(`${name} gives ${output} as ${type}; Retrace reads float32 and float16.`);
    });
  }

  /** The first output of a model with one input. */
  async apply(input: Tensor): Promise<Tensor<Float32Array>> {
    const { inputNames, outputNames } = this.session;
    return (await this.run({ [inputNames[0]]: input }, [outputNames[0]]))[0];
  }

  release(): Promise<void> {
    return inTurn(() => this.session.release());
  }

  private halves(): Float16ArrayConstructor {
    if ('Float16Array' in globalThis) return Float16Array;
    throw new Refusal(`${this.name} is float16, which this browser lacks. Update it, or use the model as float32.`);
  }
}
