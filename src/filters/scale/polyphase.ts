// Shaders written out for one tiling. A thread loads its tile's weights once and applies them to many lines, and each
// input is loaded once for all the outputs that read it. That takes a third of the time of a loop over the taps.
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import type { BandMatrix } from './band-matrix.ts';
import { type Tiling, tilingOf } from './tiling.ts';

/** On a plane with fewer samples, compiling the shader would take longer than it saves. */
export const LEAST_SAMPLES = 2 ** 16;
const LINES_PER_THREAD = 16;
const BINDINGS = {
  inputs: { source: 'repeat', weights: 'array<vec4f>' },
  outputs: { result: 'plane' },
  uniforms: { run: 'i32' },
} as const;

const upTo = (count: number): number[] => [...Array(count).keys()];
const each = <Item>(items: readonly Item[], line: (item: Item, index: number) => string): string =>
  items.map(line).join('\n');

/** Splits lines into runs of about `LINES_PER_THREAD`. A workgroup holds four runs, so they come in fours. */
function runsOf(lines: number): { runs: number; run: number } {
  const run = Math.ceil(lines / (4 * Math.ceil(lines / LINES_PER_THREAD / 4)));
  return { runs: Math.ceil(lines / run), run };
}

/** A store, which needs a guard only if the last tile reaches past the end. */
const store = (index: string, value: string, isExact: boolean, inside: string): string =>
  isExact ? `result_quads[${index}] = ${value};` : `if ${inside} { result_quads[${index}] = ${value}; }`;

const quadsOf = ({ slots }: Tiling): number => Math.ceil(slots.length / 4);
const tilesOf = ({ slots }: Tiling): number => slots[0].length;

function weightsOf(matrix: BandMatrix, tiling: Tiling, way: string): Channel {
  const pitch = 4 * quadsOf(tiling);
  const words = pitch * tilesOf(tiling);
  const weight = (_: number, word: number): number => tiling.slots.at(word % pitch)?.[Math.floor(word / pitch)] ?? 0;
  return table('weights', [matrix.identity, way], words, () => new Float32Array(words).map(weight));
}

const loadWeights = (tiling: Tiling): string =>
  each(upTo(quadsOf(tiling)), (quad) => `let w${quad} = weights[tile * ${quadsOf(tiling)} + ${quad}];`);

/** Each output of a tile, as a sum of weights times inputs. Inputs that share a weight are added first. */
function sumsOf({ taps }: Tiling, input: (offset: number) => string, zero: string): string[] {
  return taps.map((reads) => {
    const products = [...new Set(reads.map(({ slot }) => slot))].map((slot) => {
      const inputs = reads.filter((tap) => tap.slot === slot).map(({ offset }) => input(offset));
      return `w${slot >> 2}[${slot & 3}] * (${inputs.join(' + ')})`;
    });
    return products.join(' + ') || zero;
  });
}

function acrossWgsl(tiling: Tiling, { from, to }: BandMatrix): string {
  const { taps, advance } = tiling;
  const quads = [...new Set(taps.flat().map(({ offset }) => offset >> 2))];
  const sums = sumsOf(tiling, (offset) => `s${quads.indexOf(offset >> 2)}[${offset & 3}]`, '0');
  // The lanes past the right edge may hold NaN, which even a weight of 0 would pass on.
  const load = (i: number): string =>
    from % 4 === 0
      ? `source_quads[row + x${i}]`
      : `select(vec4f(), source_quads[row + x${i}], 4 * x${i} + LANES < vec4i(params.source_size.x))`;
  const put = (quad: number): string => {
    const value = `vec4f(${sums.slice(4 * quad, 4 * quad + 4).join(', ')})`;
    return store(`first + ${quad}`, value, to % taps.length === 0, `at.x + ${4 * quad} < params.result_size.x`);
  };
  return `fn block(at: vec2i) {
    let tile = at.x / BLOCK.x;
    ${loadWeights(tiling)}
    ${each(quads, (quad, i) => `let x${i} = fold_repeat(tile * ${advance / 4} + ${quad}, params.source_stride);`)}
    var y = at.y * params.run;
    let end = min(y + params.run, params.result_size.y);
    loop {
      let row = y * params.source_stride;
      let first = y * params.result_stride + (at.x >> 2);
      ${each(quads, (_, i) => `let s${i} = ${load(i)};`)}
      ${each(upTo(taps.length / 4), put)}
      continuing {
        y++;
        break if y >= end;
      }
    }
  }`;
}

/** Four threads side by side take a run of quads in turn, so that each row is read from left to right. */
function downWgsl(tiling: Tiling, { to }: BandMatrix): string {
  const { taps, advance, spacing } = tiling;
  const rows = [...new Set(taps.flat().map(({ offset }) => offset))];
  const sums = sumsOf(tiling, (offset) => `s${rows.indexOf(offset)}`, 'vec4f()');
  const put = (sum: string, output: number): string => {
    const y = `top + ${spacing * output}`;
    return store(`(${y}) * stride + x`, sum, to % (spacing * taps.length) === 0, `${y} < params.result_size.y`);
  };
  return `fn block(at: vec2i) {
    let tile = at.y;
    let parity = tile & ${spacing - 1};
    let first = (tile - parity) * ${advance} + parity;
    let top = (tile - parity) * ${taps.length} + parity;
    let stride = params.result_stride;
    ${loadWeights(tiling)}
    ${each(rows, (offset, i) => `let row${i} = source_row(first + ${spacing * offset});`)}
    var x = (at.x >> 4) * 4 * params.run + ((at.x >> 2) & 3);
    let end = min(x + 4 * params.run, stride);
    if x >= end {
      return;
    }
    loop {
      ${each(rows, (_, i) => `let s${i} = source_quads[row${i} + x];`)}
      ${each(sums, put)}
      continuing {
        x += 4;
        break if x >= end;
      }
    }
  }`;
}

/** Each row times the matrix, if that has a tiling and the plane is worth a shader. */
export function polyphaseAcross(source: Channel, matrix: BandMatrix): Channel | undefined {
  const size = { width: matrix.to, height: source.height };
  const tiling = size.width * size.height >= LEAST_SAMPLES && tilingOf(matrix, 4);
  if (!tiling) return undefined;
  const [wgsl, block] = [acrossWgsl(tiling, matrix), [tiling.taps.length, 1] as const];
  const kernel = defineKernel({ name: 'polyphase_across', wgsl, block, cost: LINES_PER_THREAD, ...BINDINGS });
  const { runs, run } = runsOf(size.height);
  const weights = weightsOf(matrix, tiling, 'across');
  return compute(kernel, { source, weights }, { run }, { size, cover: { width: size.width, height: runs } });
}

/** Each column times the matrix, if that has a tiling and the plane is worth a shader. */
export function polyphaseDown(source: Channel, matrix: BandMatrix): Channel | undefined {
  const size = { width: source.width, height: matrix.to };
  const tiling = size.width * size.height >= LEAST_SAMPLES && tilingOf(matrix, 1);
  if (!tiling) return undefined;
  const cost = LINES_PER_THREAD * tiling.taps.length;
  const kernel = defineKernel({ name: 'polyphase_down', wgsl: downWgsl(tiling, matrix), cost, ...BINDINGS });
  const { runs, run } = runsOf(Math.ceil(size.width / 16));
  const weights = weightsOf(matrix, tiling, 'down');
  return compute(kernel, { source, weights }, { run }, { size, cover: { width: 16 * runs, height: tilesOf(tiling) } });
}
