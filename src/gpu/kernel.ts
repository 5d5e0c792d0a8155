import borders from '#shaders/access/borders.wgsl?raw';
import inputAccess from '#shaders/access/input.wgsl?raw';
import main from '#shaders/access/main.wgsl?raw';
import outputAccess from '#shaders/access/output.wgsl?raw';
import quadByQuad from '#shaders/access/quad_by_quad.wgsl?raw';
import { digest } from './digest.ts';
import { layOut, type UniformLayout, type UniformTypes } from './uniforms.ts';

/** What lies outside a plane: `mirror` is ba|abc, `reflect` is cb|abc and `repeat` is aa|abc. */
export type Border = 'mirror' | 'reflect' | 'repeat';
/** A binding that the shader indexes by itself, under the binding's name. */
type PlainArray = `array<${string}>`;
type Constant = boolean | number | readonly number[];
type Pair = readonly [across: number, down: number];

export interface KernelSource<Input extends string, Uniforms extends UniformTypes> {
  readonly name: string;
  /** WGSL that defines `quad(at: vec2i) -> vec4f`, or `block(at: vec2i)` if there are `outputs`. */
  readonly wgsl: string;
  /** Each plane `x` is read through `x(at)`, `x_3x3(at)` and the other functions of shaders/access/input.wgsl. */
  readonly inputs: Readonly<Record<Input, Border | PlainArray>>;
  /** Each plane `x` is written with `put_x(at, value)`. */
  readonly outputs?: Readonly<Record<string, 'plane' | PlainArray>>;
  /** Members of `params`, beside `frame`, `band`, `cover` and each binding's `x_size` and `x_stride` (in quads). A slider's value belongs here. */
  readonly uniforms?: Uniforms;
  /** Fixed when the shader compiles: modes and tap counts. */
  readonly constants?: Readonly<Record<string, Constant>>;
  /** The samples that one thread makes. Unless given, `block` makes one quad, and `quad` is called for eight rows. */
  readonly block?: Pair;
  /** The threads of a workgroup. Those beyond the cover idle, and an emulator runs them even so. */
  readonly threads?: Pair;
  /** For a shader that shares workgroup memory, and so defines `main` by itself. */
  readonly workgroup?: Pair;
  /** The work for one sample, as a multiple of a 3x3 filter's. It keeps submissions short. */
  readonly cost?: number;
}

export interface Kernel<Input extends string = string, Uniforms extends UniformTypes = UniformTypes> {
  readonly name: string;
  readonly key: string;
  readonly code: string;
  readonly inputs: readonly Input[];
  readonly outputs: readonly string[];
  readonly uniforms: Uniforms | undefined;
  readonly layout: UniformLayout;
  /** The samples that one thread makes, and one workgroup. */
  readonly block: Pair;
  readonly tile: Pair;
  readonly cost: number;
}

const WORKGROUP: Pair = [16, 4];
/** The `threads` for a cover that is a few dozen blocks wide, and for one that is a single block wide. */
export const SQUARE: Pair = [8, 8];
export const COLUMN: Pair = [1, 32];
/** On a plane with fewer samples, a shader that is written out at length takes longer to compile than it saves. */
export const LEAST_SAMPLES = 2 ** 16;

const literal = (value: Constant): string => (typeof value === 'object' ? `array(${value.join(', ')})` : String(value));

function bind(name: string, kind: string, binding: number, access: 'read' | 'read_write'): string {
  const declaration = `@group(0) @binding(${binding}) var<storage, ${access}> ${name}`;
  if (kind.startsWith('array<')) return `${declaration}: ${kind};`;
  const functions = access === 'read' ? inputAccess.replaceAll('BORDER', kind) : outputAccess;
  return `${declaration}_quads: array<vec4f>;\n${functions.replaceAll('PLANE', name)}`;
}

/** Wraps a shader's maths in its bindings, its sample access and its entry point. Nothing is compiled yet. */
export function defineKernel<Input extends string, const Uniforms extends UniformTypes = Record<string, never>>(
  source: KernelSource<Input, Uniforms>,
): Kernel<Input, Uniforms> {
  const {
    name,
    uniforms,
    block = source.outputs ? [4, 1] : [4, 8],
    workgroup = source.threads ?? WORKGROUP,
    cost = 1,
  } = source;
  const inputs = Object.entries<string>(source.inputs);
  const outputs = Object.entries(source.outputs ?? { result: 'plane' });
  const sizes = [...inputs, ...outputs].flatMap(([binding]): [string, 'vec2i' | 'i32'][] => [
    [`${binding}_size`, 'vec2i'],
    [`${binding}_stride`, 'i32'],
  ]);
  const params: UniformTypes = { ...uniforms, ...Object.fromEntries(sizes), cover: 'vec2i', frame: 'i32', band: 'i32' };
  const code = [
    source.wgsl,
    source.outputs ? '' : quadByQuad,
    source.workgroup ? '' : main,
    `const BLOCK = vec2i(${block.join(', ')});`,
    `const WORKGROUP = vec2i(${workgroup.join(', ')});`,
    ...Object.entries(source.constants ?? {}).map(([constant, value]) => `const ${constant} = ${literal(value)};`),
    `struct Params { ${Object.entries(params)
      .map(([member, type]) => `${member}: ${type}`)
      .join(', ')} }`,
    '@group(0) @binding(0) var<uniform> params: Params;',
    ...inputs.map(([input, kind], index) => bind(input, kind, 1 + index, 'read')),
    ...outputs.map(([output, kind], index) => bind(output, kind, 1 + inputs.length + index, 'read_write')),
    borders,
  ].join('\n');
  return {
    name,
    key: digest(code),
    code,
    inputs: Object.keys(source.inputs) as Input[],
    outputs: outputs.map(([output]) => output),
    uniforms,
    layout: layOut(params),
    block,
    tile: [block[0] * workgroup[0], block[1] * workgroup[1]],
    cost,
  };
}
