// Kernels that read a fixed neighbourhood. A thread walks down a strip, loads each row once, and keeps what the rows
// below will need. WGSL cannot be made to unroll a loop, so one row's work is written out.
import { type Border, defineKernel, type Kernel } from '../gpu/kernel.ts';
import type { UniformTypes } from '../gpu/uniforms.ts';
import type { LateKernel } from '../graph/compute.ts';

/** The samples around a quad, as WGSL expressions of type `vec4f`. */
export interface Window {
  readonly tap: (across: number, down: number) => string;
  /** Names a value. It is computed once, however many rows and quads ask for the same expression of the same samples. */
  readonly share: (expression: string) => string;
}

export interface Stencil<Other extends string, Uniforms extends UniformTypes> {
  readonly name: string;
  /** The expression for one quad of the result. Outside `share`, it may use that quad's place, `at`. */
  readonly maths: (window: Window) => string;
  /** Functions that the expression calls. */
  readonly wgsl?: string;
  readonly border?: Border;
  /** Planes beside `source`, which the expression reads as any kernel does. */
  readonly others?: Readonly<Record<Other, Border>>;
  readonly uniforms?: Uniforms;
  readonly constants?: Readonly<Record<string, number>>;
  /** The width of a strip on an emulated GPU. A wider one shares more loads, and takes longer to compile. */
  readonly quads?: number;
}

/** The whole numbers from `-radius` to `radius`. */
export const span = (radius: number): number[] => Array.from({ length: 2 * radius + 1 }, (_, i) => i - radius);

/** Stands in an expression for a shared value, and the lowest row that it reads. */
const MENTION = /#(\d+)@(-?\d+)/g;

/** Computed as each row arrives, and kept for that many further rows. */
interface Value {
  readonly code: string;
  readonly type: 'f32' | 'vec4f';
  kept: number;
}

class Values {
  /** The names of expressions that read no sample, and so stand before the loop. */
  readonly fixed = new Map<string, string>();
  readonly moving: Value[] = [];
  private readonly ids = new Map<string, number>();

  /** The expression as it reads when row `newest` has just arrived. */
  resolve(expression: string, newest: number): string {
    return expression.replaceAll(MENTION, (_, id: string, row: string) => {
      const [value, age] = [this.moving[Number(id)], newest - Number(row)];
      value.kept = Math.max(value.kept, age);
      return `v${id}_${age}`;
    });
  }

  mention(code: string, type: Value['type'], row: number): string {
    const id = this.ids.get(code) ?? this.moving.push({ code, type, kept: 0 }) - 1;
    this.ids.set(code, id);
    return `#${id}@${row}`;
  }

  readonly share = (expression: string): string => {
    const rows = [...expression.matchAll(MENTION)].map(([, , row]) => Number(row));
    if (rows.length > 0) return this.mention(this.resolve(expression, Math.max(...rows)), 'vec4f', Math.max(...rows));
    const name = this.fixed.get(expression) ?? `f${this.fixed.size}`;
    this.fixed.set(expression, name);
    return name;
  };
}

interface Walk {
  readonly code: string;
  /** The rows that a strip loads beyond its own. */
  readonly overlap: number;
  readonly cost: number;
}

function walk(maths: (window: Window) => string, border: Border, quads: number): Walk {
  const values = new Values();
  const { share } = values;
  let [top, bottom] = [0, 0];
  const sample = (x: number, y: number): string => {
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
    return values.mention(`source[row + ${share(`fold_${border}(origin.x + ${x}, params.source_size.x)`)}]`, 'f32', y);
  };
  const results = Array.from({ length: quads }, (_, quad) =>
    maths({ share, tap: (x, y) => `vec4f(${[0, 1, 2, 3].map((lane) => sample(4 * quad + x + lane, y)).join(', ')})` }),
  );
  const stores = results.map(
    (result, quad) => `if (y >= origin.y + ${bottom}) & (origin.x + ${4 * quad} < params.cover.x) {
      let at = vec2i(origin.x + ${4 * quad}, y - ${bottom});
      result_quads[at.y * params.result_stride + (at.x >> 2)] = ${values.resolve(result, bottom)};
    }`,
  );
  const kept = values.moving.flatMap(({ type, kept }, id) =>
    Array.from({ length: kept }, (_, i) => ({ type, name: `v${id}_${kept - i}`, next: `v${id}_${kept - i - 1}` })),
  );
  const code = `fn block(origin: vec2i) {
    ${[...values.fixed].map(([expression, name]) => `let ${name} = ${expression};`).join('\n')}
    ${kept.map(({ name, type }) => `var ${name}: ${type};`).join('\n')}
    let end = min(origin.y + BLOCK.y, params.cover.y) + ${bottom};
    var y = origin.y + ${top};
    loop {
      let row = fold_${border}(y, params.source_size.y) * params.source_stride * 4;
      ${values.moving.map(({ code }, id) => `let v${id}_0 = ${code};`).join('\n')}
      ${stores.join('\n')}
      continuing {
        ${kept.map(({ name, next }) => `${name} = ${next};`).join('\n')}
        y++;
        break if y >= end;
      }
    }
  }`;
  return { code, overlap: bottom - top, cost: Math.ceil(values.moving.length / quads / 15) };
}

/** A card wants many threads, so its strips are one quad wide and short. An emulator has a few, and loads slowly. */
export function defineStencil<
  Other extends string = never,
  const Uniforms extends UniformTypes = Record<string, never>,
>(stencil: Stencil<Other, Uniforms>): LateKernel<'source' | Other, Uniforms> {
  const { name, maths, wgsl = '', border = 'mirror', others, uniforms, constants, quads = 4 } = stencil;
  const inputs = { source: 'array<f32>', ...others } as Record<'source' | Other, Border | 'array<f32>'>;
  function inStrips(width: number, leastRows: number): Kernel<'source' | Other, Uniforms> {
    const { code, overlap, cost } = walk(maths, border, width);
    const block = [4 * width, Math.max(leastRows, (leastRows * overlap) / 8)] as const;
    return defineKernel({
      name,
      wgsl: wgsl + code,
      inputs,
      outputs: { result: 'plane' },
      uniforms,
      constants,
      block,
      cost,
    });
  }
  const onCard = inStrips(1, 8);
  return { ...onCard, define: ({ emulated }) => Promise.resolve(emulated ? inStrips(quads, 40) : onCard) };
}
