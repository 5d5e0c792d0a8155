import { type Border, defineKernel, type Kernel } from '../gpu/kernel.ts';
import type { UniformTypes } from '../gpu/uniforms.ts';

/** The samples around a quad, as WGSL expressions of type `vec4f`. */
export interface Window {
  readonly tap: (across: number, down: number) => string;
  /** Names a value. Neighbouring rows that ask for the same expression share one computation. */
  readonly share: (expression: string) => string;
}

export interface Stencil<Uniforms extends UniformTypes> {
  readonly name: string;
  /** The expression for one quad of the result. */
  readonly maths: (window: Window) => string;
  /** Functions that the expression calls. */
  readonly wgsl?: string;
  readonly border?: Border;
  readonly uniforms?: Uniforms;
  /** The rows that one thread makes. More of them share more loads, and take longer to compile. */
  readonly rows?: number;
}

/** The whole numbers from `-radius` to `radius`. */
export const span = (radius: number): number[] => Array.from({ length: 2 * radius + 1 }, (_, i) => i - radius);

/**
 * A kernel that reads a fixed neighbourhood of one plane. WGSL cannot be made to unroll a loop, so the taps are written
 * out, for a block of rows that loads each of its samples once.
 */
export function defineStencil<const Uniforms extends UniformTypes = Record<string, never>>(
  stencil: Stencil<Uniforms>,
): Kernel<'source', Uniforms> {
  const { name, maths, wgsl = '', border = 'mirror', uniforms, rows = 4 } = stencil;
  const statements: string[] = [];
  const names = new Map<string, string>();
  const share = (expression: string): string => {
    const known = names.get(expression);
    if (known) return known;
    const fresh = `v${names.size}`;
    names.set(expression, fresh);
    statements.push(`let ${fresh} = ${expression};`);
    return fresh;
  };
  const quad = (x: number, y: number): string => {
    const row = share(`fold_${border}(at.y + ${y}, params.source_size.y) * params.source_stride * 4`);
    const columns = [0, 1, 2, 3].map((lane) => share(`fold_${border}(at.x + ${x + lane}, params.source_size.x)`));
    return share(`vec4f(${columns.map((column) => share(`source[${row} + ${column}]`)).join(', ')})`);
  };
  for (let row = 0; row < rows; row++) {
    const result = maths({ tap: (across, down) => quad(across, row + down), share });
    statements.push(`put_result(at + vec2i(0, ${row}), ${result});`);
  }
  return defineKernel({
    name,
    wgsl: `${wgsl}\nfn block(at: vec2i) {\n${statements.join('\n')}\n}`,
    inputs: { source: 'array<f32>' },
    outputs: { result: 'plane' },
    uniforms,
    block: [4, rows],
    cost: Math.ceil(statements.length / rows / 30),
  });
}
