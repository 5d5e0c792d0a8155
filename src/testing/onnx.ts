// Writes small ONNX models. The field numbers are those of onnx.proto.
type Bytes = readonly number[];
/** A name stands for a side of any size. */
type Shape = readonly (number | string)[];

const varint = (value: number): Bytes => (value < 128 ? [value] : [128 + (value % 128), ...varint(value >>> 7)]);
const integer = (field: number, value: number): Bytes => [...varint(8 * field), ...varint(value)];
const text = (field: number, value: string): Bytes => message(field, [...new TextEncoder().encode(value)]);

function message(field: number, ...parts: readonly Bytes[]): Bytes {
  const body = parts.flat();
  return [...varint(8 * field + 2), ...varint(body.length), ...body];
}

const TYPES = { float32: 1, uint8: 2, float16: 10 };
const [INT, INTS] = [2, 7];

export interface Layer {
  readonly op: string;
  readonly weights?: { readonly shape: readonly number[]; readonly values: readonly number[] };
  readonly attributes?: Readonly<Record<string, number | readonly number[]>>;
}

export interface ModelOptions {
  readonly input: Shape;
  readonly type?: keyof typeof TYPES;
  /** The first layer reads a second input, like the first. */
  readonly isPair?: boolean;
}

function attribute([name, value]: [string, number | readonly number[]]): Bytes {
  const values = typeof value === 'number' ? [integer(3, value)] : value.map((item) => integer(8, item));
  return message(5, text(1, name), ...values, integer(20, typeof value === 'number' ? INT : INTS));
}

/** A model whose layers each read the one before. */
export function onnxModel(
  layers: readonly Layer[],
  { input, type = 'float32', isPair }: ModelOptions,
): Uint8Array<ArrayBuffer> {
  const sides = input.map((side) => message(1, typeof side === 'number' ? integer(1, side) : text(2, side)));
  const port = (field: number, name: string, ...shape: Bytes[]): Bytes =>
    message(field, text(1, name), message(2, message(1, integer(1, TYPES[type]), ...shape)));
  const inputs = isPair ? ['x0', 'other'] : ['x0'];
  const parts = layers.flatMap(({ op, weights, attributes = {} }, n) => {
    const reads = [...(n === 0 ? inputs : [`x${n}`]), ...(weights ? [`w${n}`] : [])].map((name) => text(1, name));
    const node = message(1, ...reads, text(2, `x${n + 1}`), text(4, op), ...Object.entries(attributes).map(attribute));
    if (!weights) return [node];
    const { buffer } = type === 'float16' ? new Float16Array(weights.values) : new Float32Array(weights.values);
    const shape = weights.shape.map((side) => integer(1, side));
    const raw = message(9, [...new Uint8Array(buffer)]);
    return [node, message(5, ...shape, integer(2, TYPES[type]), text(8, `w${n}`), raw)];
  });
  const graph = message(
    7,
    ...parts,
    text(2, 'test'),
    ...inputs.map((name) => port(11, name, message(2, ...sides))),
    port(12, `x${layers.length}`),
  );
  return Uint8Array.from([...integer(1, 8), ...graph, ...message(8, integer(2, 17))]);
}

/** Each output is a mix of the inputs, blurred over a square of `side` with zeros beyond the edges. */
export function mixing(mix: readonly (readonly number[])[], side = 1): Layer {
  const values = mix.flat().flatMap((share) => new Array<number>(side * side).fill(share / side ** 2));
  const pads = new Array<number>(4).fill(side >> 1);
  return { op: 'Conv', weights: { shape: [mix.length, mix[0].length, side, side], values }, attributes: { pads } };
}

/** Each `scale * scale` planes become one, `scale` times as large. */
export const shuffling = (scale: number): Layer => ({ op: 'DepthToSpace', attributes: { blocksize: scale } });
