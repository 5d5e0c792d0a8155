// Shaders written out for one tiling. A thread loads its tile's weights once and applies them to many lines, and each
// input is loaded once for all the outputs that read it. That takes a third of the time of a loop over the taps.
import { defineKernel } from '../../gpu/kernel.ts';
import { quadsAcross } from '../../gpu/plane.ts';
import { type Channel, table } from '../../graph/channel.ts';
import { compute } from '../../graph/compute.ts';
import type { BandMatrix } from './band-matrix.ts';
import { type Tiling, tilingOf } from './tiling.ts';

/** On a plane with fewer samples, compiling the shader would take longer than it saves. */
export const LEAST_SAMPLES = 2 ** 16;
const LINES_PER_THREAD = 16;
const WORKGROUP = [16, 4] as const;
const BINDINGS = {
  inputs: { source: 'repeat', weights: 'array<vec4f>' },
  outputs: { result: 'plane' },
} as const;

const upTo = (count: number): number[] => [...Array(count).keys()];
const each = <Item>(items: readonly Item[], line: (item: Item, index: number) => string): string =>
  items.map(line).join('\n');

/** The threads that share out these lines: whole rows or columns of a workgroup. */
const threadsFor = (lines: number, side: number): number => side * Math.ceil(lines / LINES_PER_THREAD / side);

const loadWeights = ({ quads }: Tiling): string =>
  each(upTo(quads), (quad) => `let w${quad} = weights[tile * ${quads} + ${quad}];`);

/** Each output of a tile, as a sum of the loaded weights times its inputs. */
function sumsOf({ taps }: Tiling, input: (offset: number) => string, zero: string): string[] {
  let next = 0;
  const product = (offset: number): string => `w${next >> 2}[${next++ & 3}] * ${input(offset)}`;
  return taps.map((offsets) => offsets.map(product).join(' + ') || zero);
}

const weightsOf = (matrix: BandMatrix, tiling: Tiling, way: string): Channel =>
  table('weights', [matrix.identity, way], 4 * tiling.quads * tiling.tiles, () => tiling.weights());

function acrossWgsl(tiling: Tiling, isRagged: boolean): string {
  const { taps, advance } = tiling;
  const quads = [...new Set(taps.flat().map((offset) => offset >> 2))];
  const sums = sumsOf(tiling, (offset) => `s${quads.indexOf(offset >> 2)}[${offset & 3}]`, '0');
  // The lanes past the right edge may hold NaN, which even a weight of 0 would pass on.
  const load = (i: number): string =>
    isRagged
      ? `select(vec4f(), source_quads[row + x${i}], 4 * x${i} + LANES < vec4i(params.source_size.x))`
      : `source_quads[row + x${i}]`;
  return `fn block(at: vec2i) {
    let tile = at.x / BLOCK.x;
    ${loadWeights(tiling)}
    ${each(quads, (quad, i) => `let x${i} = fold_repeat(tile * ${advance / 4} + ${quad}, params.source_stride);`)}
    var y = at.y;
    loop {
      let row = source_row(y);
      ${each(quads, (_, i) => `let s${i} = ${load(i)};`)}
      ${each(upTo(taps.length / 4), (quad) => {
        const [x, value] = [`at.x + ${4 * quad}`, `vec4f(${sums.slice(4 * quad, 4 * quad + 4).join(', ')})`];
        return `if ${x} < params.result_size.x { put_result(vec2i(${x}, y), ${value}); }`;
      })}
      continuing {
        y += params.cover.y;
        break if y >= params.result_size.y;
      }
    }
  }`;
}

function downWgsl(tiling: Tiling): string {
  const { taps, advance, spacing } = tiling;
  const rows = [...new Set(taps.flat())];
  const sums = sumsOf(tiling, (offset) => `s${rows.indexOf(offset)}`, 'vec4f()');
  return `fn block(at: vec2i) {
    let tile = at.y;
    let parity = tile & ${spacing - 1};
    let first = (tile - parity) * ${advance} + parity;
    let y = (tile - parity) * ${taps.length} + parity;
    ${loadWeights(tiling)}
    ${each(rows, (offset, i) => `let row${i} = source_row(first + ${spacing * offset});`)}
    var x = at.x;
    loop {
      let quad = x >> 2;
      ${each(rows, (_, i) => `let s${i} = source_quads[row${i} + quad];`)}
      ${each(sums, (sum, output) => `put_result(vec2i(x, y + ${spacing * output}), ${sum});`)}
      continuing {
        x += params.cover.x;
        break if x >= params.result_size.x;
      }
    }
  }`;
}

/** Each row times the matrix, if that has a tiling and the plane is worth a shader. */
export function polyphaseAcross(source: Channel, matrix: BandMatrix): Channel | undefined {
  const size = { width: matrix.to, height: source.height };
  const tiling = size.width * size.height >= LEAST_SAMPLES && tilingOf(matrix, 4);
  if (!tiling) return undefined;
  const kernel = defineKernel({
    name: 'polyphase_across',
    wgsl: acrossWgsl(tiling, source.width % 4 !== 0),
    block: [tiling.taps.length, 1],
    cost: LINES_PER_THREAD,
    ...BINDINGS,
  });
  const cover = { ...size, height: Math.min(size.height, threadsFor(size.height, WORKGROUP[1])) };
  return compute(kernel, { source, weights: weightsOf(matrix, tiling, 'across') }, {}, { size, cover });
}

/** Each column times the matrix, if that has a tiling and the plane is worth a shader. */
export function polyphaseDown(source: Channel, matrix: BandMatrix): Channel | undefined {
  const size = { width: source.width, height: matrix.to };
  const tiling = size.width * size.height >= LEAST_SAMPLES && tilingOf(matrix, 1);
  if (!tiling) return undefined;
  const cost = LINES_PER_THREAD * tiling.taps.length;
  const kernel = defineKernel({ name: 'polyphase_down', wgsl: downWgsl(tiling), cost, ...BINDINGS });
  const cover = { width: Math.min(size.width, 4 * threadsFor(quadsAcross(size), WORKGROUP[0])), height: tiling.tiles };
  return compute(kernel, { source, weights: weightsOf(matrix, tiling, 'down') }, {}, { size, cover });
}
