import type { Channel } from '../../graph/channel.ts';
import type { Operator, Place } from './operators.ts';

/** An expression as a tree. Its branches may be shared, and nothing in it is the user's text. */
export type Term =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'place'; readonly place: Place }
  /** The sample at a fixed distance. Outside the plane it is mirrored, or if `clamped` it repeats the edge. */
  | {
      readonly kind: 'sample';
      readonly channel: Channel;
      readonly dx: number;
      readonly dy: number;
      readonly clamped: boolean;
    }
  /** The sample in the column and row that the operands give. */
  | { readonly kind: 'lookup'; readonly channel: Channel; readonly operands: readonly Term[] }
  | { readonly kind: 'operation'; readonly operator: Operator; readonly operands: readonly Term[] };

export const sampleOf = (channel: Channel): Term => ({ kind: 'sample', channel, dx: 0, dy: 0, clamped: false });

export const operation = (operator: Operator, ...operands: Term[]): Term => ({ kind: 'operation', operator, operands });

export const operandsOf = (term: Term): readonly Term[] => ('operands' in term ? term.operands : []);

/** Every term under `root` once, each after its operands. */
export function termsOf(root: Term): Term[] {
  const found = new Set<Term>();
  // A long formula is deeper than JavaScript's stack.
  for (const path = [root]; path.length > 0;) {
    const next = operandsOf(path[path.length - 1]).find((operand) => !found.has(operand));
    if (next) path.push(next);
    else found.add(path.splice(-1)[0]);
  }
  return [...found];
}

/** Rebuilds a tree from the leaves up. `change` gets each term once, with its operands already changed. */
export function rewrite(root: Term, change: (term: Term) => Term): Term {
  const changed = new Map<Term, Term>();
  const current = (term: Term): Term => changed.get(term) ?? term;
  for (const term of termsOf(root)) {
    changed.set(term, change('operands' in term ? { ...term, operands: term.operands.map(current) } : term));
  }
  return current(root);
}
