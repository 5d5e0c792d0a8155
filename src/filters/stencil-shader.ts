// The WGSL of a stencil. A thread walks down a strip, loads each row once, and keeps what the rows below will need.
// WGSL cannot be made to unroll a loop, so one row's work is written out.
import type { Border } from '../gpu/kernel.ts';

/** The samples around one sample of the result, as WGSL expressions of type `f32`. */
export interface Window<Other extends string = never> {
  readonly tap: (across: number, down: number) => string;
  /** Names a value. It is computed once, however many samples ask for the same expression of the same taps. */
  readonly share: (expression: string) => string;
  /** Another plane's sample at the same place. It cannot be shared. */
  readonly other: (plane: Other) => string;
}

export type Maths<Other extends string> = (window: Window<Other>) => string;

export interface Strip {
  readonly quads: number;
  readonly border: Border;
  /** The plane's width. */
  readonly width: number;
  readonly others: readonly string[];
}

export interface Walk {
  readonly code: string;
  /** The rows that a strip loads beyond its own. */
  readonly overlap: number;
  /** The values that it computes for each sample. */
  readonly work: number;
}

/** Stands in an expression for a shared value, and the lowest row that it reads. */
const MENTION = /#(\d+)@(-?\d+)/g;
/** Stands in WGSL for a shared value, and how many rows ago it was computed. */
const NAME = /\bv(\d+)_(\d+)/g;
const LANES = [0, 1, 2, 3];

/** The expression as it reads when row `newest` has just arrived. */
const resolve = (expression: string, newest: number): string =>
  expression.replaceAll(MENTION, (_, id: string, row: string) => `v${id}_${newest - Number(row)}`);

class Values {
  /** The names of expressions that read no sample, and so stand before the loop. */
  readonly fixed = new Map<string, string>();
  /** The ids of those that are computed as each row arrives. */
  private readonly moving = new Map<string, number>();

  mention(code: string, row: number): string {
    const id = this.moving.get(code) ?? this.moving.size;
    this.moving.set(code, id);
    return `#${id}@${row}`;
  }

  readonly share = (expression: string): string => {
    const rows = [...expression.matchAll(MENTION)].map(([, , row]) => Number(row));
    if (rows.length > 0) return this.mention(resolve(expression, Math.max(...rows)), Math.max(...rows));
    const name = this.fixed.get(expression) ?? `fixed${this.fixed.size}`;
    this.fixed.set(expression, name);
    return name;
  };

  /** The moving values that some code needs, in order, with how many further rows each is kept for. */
  neededBy(code: string): { id: number; code: string; kept: number }[] {
    const ages = new Map<number, number>();
    const note = (reader: string): void => {
      for (const [, id, age] of reader.matchAll(NAME)) ages.set(+id, Math.max(ages.get(+id) ?? 0, +age));
    };
    note(code);
    for (const [code, id] of [...this.moving].toReversed()) if (ages.has(id)) note(code);
    return [...this.moving].flatMap(([code, id]) => (ages.has(id) ? [{ id, code, kept: ages.get(id) ?? 0 }] : []));
  }
}

/** A quad costs an emulator as much as two single samples, so whole quads are loaded wherever three of four are of use. */
function loader(values: Values, strip: Strip, reach: number): (x: number, y: number) => string {
  const { share } = values;
  const { quads, border, width } = strip;
  const isInQuads = width % 4 === 0 && width >= reach;
  return (x, y) => {
    const [quad, lane] = [x >> 2, x & 3];
    const quadAt = (index: string): string => values.mention(`source_quads[row + ${share(index)}]`, y);
    if (isInQuads && quad >= 0 && quad < quads) return share(`${quadAt(`left + ${quad}`)}[${lane}]`);
    if (isInQuads && border === 'mirror' && reach - 4 * Math.max(-1 - quad, quad - quads) >= 3) {
      const samples = quadAt(`fold_mirror(left + ${quad}, params.source_stride)`);
      const isInside = share(`u32(left + ${quad}) < u32(params.source_stride)`);
      return share(`select(${samples}[${3 - lane}], ${samples}[${lane}], ${isInside})`);
    }
    const column = share(`fold_${border}(4 * left + ${x}, params.source_size.x)`);
    return values.mention(`source_samples[4 * row + ${column}]`, y);
  };
}

/** What some maths does for one sample, as plain data: the expressions that it shares, its result, and its taps. */
export function outlineOf<Other extends string>(maths: Maths<Other>): { lines: string[]; taps: [number, number][] } {
  const [lines, taps]: [string[], [number, number][]] = [[], []];
  const result = maths({
    tap: (x, y) => `#tap${taps.push([x, y])}`,
    share: (expression) => `#line${lines.push(expression)}`,
    other: (plane) => `#${plane}`,
  });
  return { lines: [...lines, result], taps };
}

export function walk<Other extends string>(maths: Maths<Other>, strip: Strip): Walk {
  const { taps } = outlineOf(maths);
  const rows = taps.map(([, y]) => y);
  const [top, bottom] = [Math.min(0, ...rows), Math.max(0, ...rows)];
  const reach = Math.max(0, ...taps.map(([x]) => Math.abs(x)));

  const values = new Values();
  const sample = loader(values, strip, reach);
  const stores = Array.from({ length: strip.quads }, (_, quad) => {
    const results = LANES.map((lane) =>
      maths({
        tap: (x, y) => sample(4 * quad + lane + x, y),
        share: values.share,
        other: (plane) => `${plane}${quad}[${lane}]`,
      }),
    );
    return `${strip.others.map((plane) => `let ${plane}${quad} = ${plane}_quads[first + ${quad}];`).join('\n')}
      result_quads[first + ${quad}] = vec4f(${resolve(results.join(', '), bottom)});`;
  }).join('\n');
  const needed = values.neededBy(stores);
  const kept = needed.flatMap(({ id, kept }) =>
    Array.from({ length: kept }, (_, i) => ({ name: `v${id}_${kept - i}`, next: `v${id}_${kept - i - 1}` })),
  );

  // No store needs a branch: the last strip overlaps the one before it, and until its window is full, a thread writes
  // to its first row.
  const code = `fn block(origin: vec2i) {
    let left = min(origin.x >> 2, params.source_stride - ${strip.quads});
    ${[...values.fixed].map(([expression, name]) => `let ${name} = ${expression};`).join('\n')}
    ${kept.map(({ name }) => `var ${name}: f32;`).join('\n')}
    let end = min(origin.y + BLOCK.y, params.cover.y) + ${bottom};
    var arriving = origin.y + ${top};
    loop {
      let row = source_row(arriving);
      ${needed.map(({ id, code }) => `let v${id}_0 = ${code};`).join('\n')}
      let y = max(arriving - ${bottom}, origin.y);
      let first = y * params.result_stride + left;
      ${stores}
      continuing {
        ${kept.map(({ name, next }) => `${name} = ${next};`).join('\n')}
        arriving++;
        break if arriving >= end;
      }
    }
  }`;
  return { code, overlap: bottom - top, work: needed.length / (4 * strip.quads) };
}
