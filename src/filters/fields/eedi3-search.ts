// Shares EEDI3's directions out among threads, and unrolls each thread's share so that it can stay in registers.
import wgsl from '#shaders/fields/eedi3_search.wgsl?raw';
import { defineKernel, type Kernel } from '../../gpu/kernel.ts';
import { LARGEST_SIDE } from '../../graph/format.ts';
import { rebuilding } from './rebuilt.ts';
import type { Threading } from './threading.ts';

/** A block this long spans any plane, even one that supersampling has doubled. */
export const WHOLE_SIDE = 2 * LARGEST_SIDE;
export const ROWS_IN_WORKGROUP = 8;

/** A thread's most words of moves, each of four lengths. */
const MOST_WORDS = { many: 1, few: 6 };

const UNIFORMS = { parity: 'i32', mdis: 'i32', alpha: 'f32', beta: 'f32', gamma: 'f32', upright: 'f32' } as const;

interface Search {
  readonly mdis: number;
  readonly nrad: number;
  readonly cost3: boolean;
  readonly masked: boolean;
}

/** Neighbouring columns, counted from `side` times the thread's first length. */
interface Run {
  readonly side: number;
  readonly from: number;
  readonly to: number;
}

interface Window {
  readonly constants: Readonly<Record<string, number>>;
  /** WGSL that defines `slide`. */
  readonly code: string;
  /** The members of `Links`, for the thread's nth length. */
  readonly linksOf: (n: number) => string[];
}

export const wordsInColumn = (mdis: number): number => (mdis >> 2) + 1;

const span = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, index) => from + index);

function runOn(side: number, lengths: number): Run {
  const end = side * (lengths - 1);
  return { side, from: Math.min(end, 0), to: Math.max(end, 0) };
}

/** The columns that a thread holds. Those of a thread that has every length are one run. */
function windowOf(threads: number, lengths: number, sides: number): Window {
  const reach = sides * (lengths - 1);
  const runs =
    threads === 1 ? [{ side: 0, from: -reach, to: reach }] : span(-sides, sides).map((side) => runOn(side, lengths));
  const columns = runs.flatMap((run) => span(run.from, run.to).map((offset) => ({ run, offset })));
  const slid = columns.map(({ run, offset }, index) =>
    offset < run.to
      ? `window[${index + 1}]`
      : `column(place.starts, x + NRAD + ${run.side * lengths} * place.part + ${offset})`,
  );
  return {
    constants: { COLUMNS: columns.length, LONGEST_RUN: Math.max(...runs.map(({ from, to }) => to - from + 1)) },
    code: `fn slide(window: Window, place: Place, x: i32) -> Window { return Window(${slid.join(', ')}); }`,
    linksOf: (n) =>
      [sides, 1, 0, -1, -sides]
        .map((side) =>
          columns.findIndex(({ run, offset }) => offset === side * n && (threads === 1 || run.side === side)),
        )
        .map((index) => `window[${index}]`),
  };
}

function summedCode(nrad: number): string {
  const [complete, ...pending] = span(0, 2 * nrad).map(
    (ahead) => `${ahead < 2 * nrad ? `pending[${ahead}] + ` : ''}near${ahead === nrad ? ' + own' : ''}`,
  );
  return `fn summed(pending: Pending, near: vec4f, own: vec4f) -> Costs {
    return Costs(${complete}, Pending(${pending.join(', ')}));
  }`;
}

function advanceCode(lengths: number, { linksOf }: Window): string {
  const all = span(0, lengths - 1);
  const totals = ['ends[0]', ...all.map((n) => `before.totals[${n}]`), 'ends[1]'];
  const steps = all.map(
    (n) => `let costs${n} = costs_of(Links(${linksOf(n).join(', ')}), first + ${n}, before.pending[${n}]);
      let step${n} = extend(${totals.slice(n, n + 3).join(', ')}, costs${n}.complete, moves_on, ${256 ** (n % 4)});`,
  );
  const stores = all
    .filter((n) => n % 4 === 0)
    .map((start) => {
      const bytes = all.slice(start, start + 4).map((n) => `step${n}.moves`);
      return `if first + ${start} < 4 * WORDS { moves[moves_at(x, place.team, first + ${start})] = ${bytes.join(' | ')}; }`;
    });
  return `fn advance(before: Walk, place: Place, x: i32) -> Walk {
    let first = LENGTHS * place.part;
    let window = slide(before.window, place, x);
    let ends = beyond(before.totals, place, x);
    let moves_on = vec2(is_searched(x, place.row), is_searched(x, place.row + 1));
    ${steps.join('\n')}
    if any(moves_on) {
      ${stores.join('\n')}
    }
    return Walk(window, array(${all.map((n) => `step${n}.totals`).join(', ')}), array(${all.map((n) => `costs${n}.pending`).join(', ')}));
  }`;
}

export function searchKernel(
  { mdis, nrad, cost3, masked }: Search,
  threading: Threading,
): Kernel<'frame' | 'searched' | 'spans', typeof UNIFORMS> {
  const words = wordsInColumn(mdis);
  const threads = Math.ceil(words / MOST_WORDS[threading]);
  const lengths = threads === 1 ? mdis + 1 : 4 * Math.ceil(words / threads);
  const window = windowOf(threads, lengths, cost3 ? 2 : 1);
  return defineKernel({
    name: 'eedi3_search',
    wgsl: rebuilding([wgsl, window.code, summedCode(nrad), advanceCode(lengths, window)].join('\n')),
    inputs: { frame: 'array<f32>', searched: 'array<f32>', spans: 'array<vec2i>' },
    outputs: { directions: 'array<f32>', moves: 'array<u32>' },
    uniforms: UNIFORMS,
    constants: { NRAD: nrad, COST3: cost3, MASKED: masked, LENGTHS: lengths, WORDS: words, ...window.constants },
    block: [WHOLE_SIDE, 2],
    workgroup: [threads, ROWS_IN_WORKGROUP / 2],
    cost: 20 * words,
  });
}
