// WGSL written out for one pair of tilings. A thread loads its weights once and walks down a strip. It resamples each row
// as it arrives and keeps those that the outputs below will need, so no picture is stored between the two directions.
//
// `r2_5` is column 5 of the third row in hand. Stores past the plane's edge go to the last row or quad, and come before
// the store that belongs there: on an emulator that is cheaper than a branch.
import { offsetsOf, reachOf, type Tiling } from './tiling.ts';

/** The rows of threads that cover one run. A thread takes `BLOCK.y` of them. */
export const PARTS = 8;

export const weightQuads = ({ slots }: Tiling): number => Math.ceil(slots.length / 4);

const upTo = (count: number): number[] => [...Array(count).keys()];
const each = <Item>(items: readonly Item[], line: (item: Item, index: number) => string): string =>
  items.map(line).join('\n');

/** Each output of a tile, as a sum of weights times inputs. Inputs that share a weight are added first. */
function sumsOf({ taps }: Tiling, weights: string, input: (offset: number) => string): string[] {
  return taps.map((reads) => {
    const products = [...new Set(reads.map(({ slot }) => slot))].map((slot) => {
      const inputs = reads.filter((tap) => tap.slot === slot).map(({ offset }) => input(offset));
      return `${weights}${slot >> 2}[${slot & 3}] * (${inputs.join(' + ')})`;
    });
    return products.join(' + ') || '0.0';
  });
}

/** `weights` has an entry for each tile across. `runs` has one for each run down: its first tile and count, then weights. */
export function polyphaseWgsl(across: Tiling, down: Tiling, isPadded: boolean): string {
  const { advance, spacing } = down;
  const { start, kept } = reachOf(down);
  const [columns, lines] = [upTo(across.taps.length), down.taps.length];
  const quadsIn = [...new Set(offsetsOf(across).map((offset) => offset >> 2))];
  const quadsOut = upTo(columns.length / 4);

  function arrive(row: number): string {
    // The lanes past the right edge may hold NaN, which even a weight of 0 would pass on.
    const load = (i: number): string =>
      isPadded
        ? `select(vec4f(), source_quads[from${row} + x${i}], 4 * x${i} + LANES < vec4i(params.source_size.x))`
        : `source_quads[from${row} + x${i}]`;
    const sums = sumsOf(across, 'a', (offset) => `s${row}_${quadsIn.indexOf(offset >> 2)}[${offset & 3}]`);
    return `let from${row} = source_row(y + ${spacing * (row - kept)});
      ${each(quadsIn, (_, i) => `let s${row}_${i} = ${load(i)};`)}
      ${each(sums, (sum, x) => `let r${row}_${x} = ${sum};`)}`;
  }

  const sums = columns.map((x) => sumsOf(down, 'd', (offset) => `r${offset - start}_${x}`));
  function store(line: number): string {
    const quadAt = (quad: number): string =>
      `vec4f(${upTo(4)
        .map((lane) => sums[4 * quad + lane][line])
        .join(', ')})`;
    return `let to${line} = min(top + ${spacing * line}, bottom) * params.result_stride;
      ${each(quadsOut.toReversed(), (quad) => `result_quads[to${line} + column${quad}] = ${quadAt(quad)};`)}`;
  }

  const keep = (step: number): string =>
    each(upTo(kept), (row) => each(columns, (x) => `r${row}_${x} = r${row + step}_${x};`));

  const warmUp = `let warm = y + ${spacing * kept};
    loop {
      ${arrive(kept)}
      ${keep(1)}
      continuing {
        y += ${spacing};
        break if y >= warm;
      }
    }`;

  return `fn block(at: vec2i) {
    let entry = at.y / ${PARTS} * ${weightQuads(down) + 1};
    let run = vec2i(runs[entry].xy);
    let parity = run.x % ${spacing};
    let tiles = run.x - parity + ${spacing} * (run.y * (at.y % ${PARTS} + vec2i(0, BLOCK.y)) / ${PARTS});
    if tiles.x == tiles.y {
      return;
    }
    let strip = at.x / BLOCK.x;
    ${each(upTo(weightQuads(across)), (i) => `let a${i} = weights[strip * ${weightQuads(across)} + ${i}];`)}
    ${each(upTo(weightQuads(down)), (i) => `let d${i} = runs[entry + ${i + 1}];`)}
    ${each(quadsIn, (quad, i) => `let x${i} = fold_repeat(strip * ${across.advance / 4} + ${quad}, params.source_stride);`)}
    ${each(quadsOut, (quad) => `let column${quad} = min((at.x >> 2) + ${quad}, params.result_stride - 1);`)}
    ${each(upTo(kept), (row) => each(columns, (x) => `var r${row}_${x}: f32;`))}
    var y = tiles.x * ${advance} + parity + ${spacing * start};
    ${kept > 0 ? warmUp : ''}
    var top = tiles.x * ${lines} + parity;
    let bottom = min(tiles.y * ${lines}, params.result_size.y) + parity - ${spacing};
    loop {
      ${each(upTo(advance), (row) => arrive(kept + row))}
      ${each(upTo(lines).toReversed(), store)}
      ${keep(advance)}
      continuing {
        y += ${spacing * advance};
        top += ${spacing * lines};
        break if top > bottom;
      }
    }
  }`;
}
