// WGSL's values and operators, as far as counting needs them: every shape is right, and so is every integer.
import type { Type } from 'wgsl_reflect';

/** A scalar or a vector. Truth is the integer 1. */
export interface Lanes {
  readonly isFloat: boolean;
  readonly lanes: readonly number[];
}
/** A matrix's columns, an array's elements, or a struct's members with their names. */
interface Parts {
  readonly parts: readonly Value[];
  readonly names?: readonly string[];
}
export type Value = Lanes | Parts | { readonly load: (index: number) => Value };
export type Counted = readonly [result: Value, operations: number];
/** What the parser's kinds of type add to a name. */
type AnyType = Type & { format?: Type | null; count?: number; members?: { name: string; type: Type | null }[] };

const filled = <Item>(length: number, item: (index: number) => Item): Item[] =>
  Array.from({ length }, (_, i) => item(i));

export const lanesOf = (value: Value): readonly number[] =>
  'lanes' in value ? value.lanes : 'parts' in value ? value.parts.flatMap(lanesOf) : [];

const isFloat = (value: Value): boolean => !('lanes' in value) || value.isFloat;

/** With no arguments it is zero. */
export function construct(type: AnyType, args: readonly Value[] = []): Value {
  const { name, format, members, count = 0 } = type;
  const zero = (of?: Type | null): Value => construct(of ?? type);
  if (members)
    return { names: members.map(({ name }) => name), parts: members.map((each, i) => args[i] ?? zero(each.type)) };
  if (name === 'array') return { parts: args.length > 0 ? args : filled(count, () => zero(format)) };
  const [, columns, rows = '1'] = /^(?:vec|mat(\d)x)(\d)/.exec(name) ?? new Array<string | undefined>();
  const given = args.flatMap(lanesOf);
  const floats = /^vec\d$/.test(name)
    ? format
      ? format.name === 'f32'
      : args.some(isFloat)
    : /^(f32|mat|vec.f)/.test(name);
  const column = (first: number): Lanes => ({
    isFloat: floats,
    lanes: filled(Number(rows), (i) => given.at(first + i) ?? given.at(0) ?? 0).map((x) =>
      floats ? x : Math.trunc(x),
    ),
  });
  return columns ? { parts: filled(Number(columns), (i) => column(i * Number(rows))) } : column(0);
}

const placesOf = (value: Value, key: string | number): number[] => {
  if (typeof key === 'number') return [key];
  return 'names' in value && value.names ? [value.names.indexOf(key)] : Array.from(key, (lane) => 'xyzw'.indexOf(lane));
};

/** A member, an element or a swizzle. */
export function pick(value: Value, key: string | number): Value {
  const places = placesOf(value, key);
  if ('lanes' in value) return { ...value, lanes: places.map((place) => value.lanes[place] ?? 0) };
  return 'load' in value ? value.load(places[0]) : (value.parts[places[0]] ?? value.parts[0]);
}

/** What a thread stores in a buffer is forgotten. */
export function replaced(value: Value, path: readonly (string | number)[], part: Value): Value {
  if (path.length === 0) return part;
  if ('load' in value) return value;
  const [place] = placesOf(value, path[0]);
  if ('lanes' in value) return { ...value, lanes: value.lanes.with(place, lanesOf(part)[0]) };
  return { ...value, parts: value.parts.with(place, replaced(value.parts[place], path.slice(1), part)) };
}

type Rule = (...lanes: number[]) => number | boolean;

/** Any other function gives its first argument. No loop's length depends on one. */
const RULES: Readonly<Partial<Record<string, Rule>>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '&&': (a, b) => a && b,
  '||': (a, b) => a || b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  min: Math.min,
  max: Math.max,
  abs: Math.abs,
  clamp: (x, low, high) => Math.min(Math.max(x, low), high),
  select: (no, yes, condition) => (condition ? yes : no),
};

/** For each lane of floats. Any other operator or function counts once. */
const OPERATIONS: Readonly<Partial<Record<string, number>>> = { select: 0, clamp: 2, dot: 2, fma: 2, mix: 3 };

const zeros = (length: number): Lanes => ({ isFloat: true, lanes: filled(length, () => 0) });
const matrix = (columns: number, rows: number): Value => ({ parts: filled(columns, () => zeros(rows)) });

/** A product in which one side is a matrix, and the other no scalar. */
function product(left: Value, right: Value): Counted {
  const inner = 'parts' in left ? left.parts.length : lanesOf(left).length;
  const [rows, columns] = [left, right].map((side) => lanesOf(side).length / inner);
  return [Math.min(rows, columns) > 1 ? matrix(columns, rows) : zeros(rows * columns), 2 * rows * inner * columns];
}

/** An operator or a built-in function. */
export function apply(name: string, args: readonly Value[]): Counted {
  const given = args.map(lanesOf);
  const width = Math.max(...given.map(({ length }) => length));
  const floats = args.some(isFloat);
  const operations = floats ? (OPERATIONS[name] ?? 1) * width : 0;
  const columns = args.find((arg) => 'parts' in arg)?.parts.length;
  if (columns && name === 'transpose') return [matrix(width / columns, columns), 0];
  if (columns && name === '*' && given.every(({ length }) => length > 1)) return product(args[0], args[1]);
  if (columns) return [matrix(columns, width / columns), operations];
  if (name === 'dot' || name === 'length') return [zeros(1), operations];
  if (name === 'all' || name === 'any') {
    return [{ isFloat: false, lanes: [Number(given[0][name === 'all' ? 'every' : 'some'](Boolean))] }, 0];
  }
  if (name.startsWith('pack')) return [{ isFloat: false, lanes: [0] }, operations];
  if (name.startsWith('unpack')) return [zeros(Number(name[6])), Number(name[6])];

  const results = filled(width, (i) => (RULES[name] ?? Number)(...given.map((lanes) => lanes.at(i) ?? lanes[0])));
  const isResultFloat = floats && typeof results[0] === 'number';
  return [
    { isFloat: isResultFloat, lanes: results.map((x) => (isResultFloat ? Number(x) : Number(x) | 0)) },
    operations,
  ];
}
