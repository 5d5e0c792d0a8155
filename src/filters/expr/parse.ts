// Reads reverse Polish notation by running it on a stack of terms.
import type { Channel } from '../../graph/channel.ts';
import { LARGEST_SIDE } from '../../graph/format.ts';
import { didYouMean, quoted } from '../../graph/nearest.ts';
import { concerning, Refusal } from '../../graph/refusal.ts';
import { namedNumbers, OPERATORS, PLACES } from './operators.ts';
import { operation, type Term, termsOf } from './term.ts';

const LIMITS = { words: 2000, stack: 256, sort: 32, terms: 2000 };
export const CLIP_NAMES = 'xyzabcdefghijklmnopqrstuvw';

export interface Scope {
  /** What `x`, `y`, `z`, `a` and so on read. */
  readonly inputs: readonly Channel[];
  /** What `$name` stands for. */
  readonly values: Readonly<Record<string, number>>;
  readonly isChroma: boolean;
  /** Whether relative samples repeat the edge, where they do not say. */
  readonly clamped: boolean;
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SAMPLE = /^(?<name>[a-z]|src\d+)(?:(?<absolute>\[\])|\[(?<dx>[+-]?\d+),(?<dy>[+-]?\d+)\](?::(?<border>[cm]))?)?$/;
const VARIABLE = /^([a-z_]\w*)([!@])$/i;
const COUNTED = /^(dup|swap|drop|sort|polyval)(\d*)$/;

const isKeyOf = <Table extends object>(table: Table, word: string): word is string & keyof Table =>
  Object.hasOwn(table, word);

/** Batcher's odd-even merge sort, for any count. The largest ends first. */
function sorted(terms: readonly Term[]): Term[] {
  const order = [...terms];
  for (let run = 1; run < order.length; run *= 2) {
    for (let gap = run; gap >= 1; gap /= 2) {
      for (let i = gap % run; i + gap < order.length; i++) {
        const isLeftOfPair = (i - (gap % run)) % (2 * gap) < gap;
        const isInOneMerge = Math.floor(i / (2 * run)) === Math.floor((i + gap) / (2 * run));
        if (!isLeftOfPair || !isInOneMerge) continue;
        const pair = [order[i], order[i + gap]];
        [order[i], order[i + gap]] = [operation('max', ...pair), operation('min', ...pair)];
      }
    }
  }
  return order;
}

class Machine {
  readonly stack: Term[] = [];
  private readonly variables = new Map<string, Term>();
  private readonly numbers: ReadonlyMap<string, number>;

  constructor(private readonly scope: Scope) {
    const values = Object.entries(scope.values).map(([name, value]) => [`$${name}`, value] as const);
    this.numbers = new Map([...namedNumbers(scope.isChroma), ...values]);
  }

  run(word: string): void {
    this.stack.push(...this.evaluate(word === 'mmg' ? 'lerp' : word));
    if (this.stack.length > LIMITS.stack) throw new Refusal(`the stack may hold up to ${LIMITS.stack} values.`);
  }

  /** Takes the word's operands off the stack, and returns what replaces them. */
  private evaluate(word: string): Term[] {
    const value = NUMBER.test(word) ? Number(word) : this.numbers.get(word);
    if (value !== undefined) {
      if (!Number.isFinite(Math.fround(value))) throw new Refusal('it is too large for a 32-bit float.');
      return [{ kind: 'number', value }];
    }
    if (isKeyOf(PLACES, word)) return [{ kind: 'place', place: word }];
    if (isKeyOf(OPERATORS, word)) return [operation(word, ...this.pop(OPERATORS[word].length))];

    const sample = SAMPLE.exec(word)?.groups;
    if (sample) return [this.sample(sample)];
    const variable = VARIABLE.exec(word);
    if (variable) return variable[2] === '!' ? this.store(variable[1]) : this.recall(variable[1]);
    const counted = COUNTED.exec(word);
    if (counted) return this.rearrange(counted[1], counted[2] === '' ? undefined : Number(counted[2]));

    if (/^[a-z]\[/.test(word))
      throw new Refusal('a nearby sample is written like x[-1,0], with whole numbers and no spaces.');
    const known = [...Object.keys({ ...OPERATORS, ...PLACES }), ...this.numbers.keys(), 'dup', 'swap', 'drop'];
    throw new Refusal(`it is not a number, a clip or an operator.${didYouMean(word, known)}`);
  }

  private pop(count: number): Term[] {
    const { length } = this.stack;
    if (count > length) throw new Refusal(`it needs ${count} on the stack, which holds ${length}.`);
    return this.stack.splice(length - count);
  }

  private sample({ name = '', absolute, dx = '0', dy = '0', border }: Partial<Record<string, string>>): Term {
    const { inputs, clamped } = this.scope;
    const channel = inputs.at(name.length > 1 ? Number(name.slice(3)) : CLIP_NAMES.indexOf(name));
    if (!channel) {
      const given = Array.from(inputs, (_, index) => CLIP_NAMES[index]).join(', ');
      throw new Refusal(`there is no such clip, only ${given}. Name more in "clips".`);
    }
    if (absolute) return { kind: 'lookup', channel, operands: this.pop(2) };
    if ([dx, dy].some((distance) => Math.abs(Number(distance)) > LARGEST_SIDE)) {
      throw new Refusal(`a sample may lie up to ${LARGEST_SIDE} away.`);
    }
    return { kind: 'sample', channel, dx: Number(dx), dy: Number(dy), clamped: border ? border === 'c' : clamped };
  }

  private store(name: string): Term[] {
    this.variables.set(name, this.pop(1)[0]);
    return [];
  }

  private recall(name: string): Term[] {
    const term = this.variables.get(name);
    if (!term)
      throw new Refusal(`nothing is stored under that name yet.${didYouMean(name, [...this.variables.keys()])}`);
    return [term];
  }

  private rearrange(verb: string, count: number | undefined): Term[] {
    if (verb === 'dup') {
      const terms = this.pop((count ?? 0) + 1);
      return [...terms, terms[0]];
    }
    if (verb === 'swap') {
      const terms = this.pop((count ?? 1) + 1);
      return terms.with(0, terms[terms.length - 1]).with(-1, terms[0]);
    }
    if (verb === 'drop') {
      this.pop(count ?? 1);
      return [];
    }
    if (count === undefined) throw new Refusal(`it needs a count, as in ${verb}3.`);
    if (verb === 'sort') {
      if (count > LIMITS.sort) throw new Refusal(`up to ${LIMITS.sort} values can be sorted.`);
      return sorted(this.pop(count));
    }
    const [[variable], coefficients] = [this.pop(1), this.pop(count + 1)];
    return [coefficients.reduce((sum, next) => operation('+', operation('*', sum, variable), next))];
  }
}

/** It throws a `Refusal` that points at the word which cannot be run. */
export function parse(text: string, scope: Scope): Term {
  const words = [...text.matchAll(/\S+/g)];
  if (words.length > LIMITS.words) {
    throw new Refusal(`the expression has ${words.length} words; it may have up to ${LIMITS.words}.`);
  }
  const machine = new Machine(scope);
  for (const { 0: word, index } of words) {
    concerning(`${quoted(word)} at character ${index + 1}`, () => machine.run(word));
  }
  const { stack } = machine;
  if (stack.length !== 1)
    throw new Refusal(`the expression leaves ${stack.length} values on the stack; it must leave one.`);
  const { length } = termsOf(stack[0]);
  if (length > LIMITS.terms) {
    throw new Refusal(
      `the expression takes ${length} operations; it may take up to ${LIMITS.terms}. Split it into several steps.`,
    );
  }
  return stack[0];
}
