/** Each operator as WGSL on quads. Its operands are `a`, `b` and `c`, the deepest on the stack first. */
export const OPERATORS = {
  '+': (a, b) => `${a} + ${b}`,
  '-': (a, b) => `${a} - ${b}`,
  '*': (a, b) => `${a} * ${b}`,
  '/': (a, b) => `${a} / ${b}`,
  '%': (a, b) => `${a} % ${b}`,
  pow: (a, b) => `power(${a}, ${b})`,
  min: (a, b) => `min(${a}, ${b})`,
  max: (a, b) => `max(${a}, ${b})`,
  clamp: (a, b, c) => `min(max(${a}, ${b}), ${c})`,
  lerp: (a, b, c) => `${a} + (${b} - ${a}) * ${c}`,
  abs: (a) => `abs(${a})`,
  neg: (a) => `-${a}`,
  sgn: (a) => `sign(${a})`,
  sqrt: (a) => `sqrt(max(${a}, vec4f(0)))`,
  exp: (a) => `exp(${a})`,
  log: (a) => `log(${a})`,
  sin: (a) => `sin(principal(${a}))`,
  cos: (a) => `cos(principal(${a}))`,
  tan: (a) => `tan(principal(${a}))`,
  asin: (a) => `asin(${a})`,
  acos: (a) => `acos(${a})`,
  atan: (a) => `atan(${a})`,
  trunc: (a) => `trunc(${a})`,
  round: (a) => `round(${a})`,
  floor: (a) => `floor(${a})`,
  ceil: (a) => `ceil(${a})`,
  '>': (a, b) => `flag(${a} > ${b})`,
  '<': (a, b) => `flag(${a} < ${b})`,
  '>=': (a, b) => `flag(${a} >= ${b})`,
  '<=': (a, b) => `flag(${a} <= ${b})`,
  '=': (a, b) => `flag(${a} == ${b})`,
  and: (a, b) => `flag(truth(${a}) & truth(${b}))`,
  or: (a, b) => `flag(truth(${a}) | truth(${b}))`,
  xor: (a, b) => `flag(truth(${a}) != truth(${b}))`,
  not: (a) => `flag(!truth(${a}))`,
  '?': (a, b, c) => `select(${c}, ${b}, truth(${a}))`,
  bitand: (a, b) => `vec4f(whole(${a}) & whole(${b}))`,
  bitor: (a, b) => `vec4f(whole(${a}) | whole(${b}))`,
  bitxor: (a, b) => `vec4f(whole(${a}) ^ whole(${b}))`,
  bitnot: (a) => `vec4f(~whole(${a}))`,
} satisfies Record<string, (a: string, b: string, c: string) => string>;

export type Operator = keyof typeof OPERATORS;

/** The words that say where a sample lies, as WGSL. */
export const PLACES = {
  X: 'vec4f(at.x + LANES)',
  Y: 'vec4f(f32(at.y))',
  N: 'vec4f(f32(params.frame))',
  width: 'vec4f(f32(params.cover.x))',
  height: 'vec4f(f32(params.cover.y))',
};

export type Place = keyof typeof PLACES;

const LUMA = { min: 0, max: 1 };
const CHROMA = { min: -0.5, max: 0.5 };

/** The named numbers of a plane. vs-jetpack has several names for each bound, which differ only for integer clips. */
export function namedNumbers(isChroma: boolean): Map<string, number> {
  const own = isChroma ? CHROMA : LUMA;
  const spans = {
    range_: own,
    range_in_: own,
    y: LUMA,
    yrange_: LUMA,
    yrange_in_: LUMA,
    c: CHROMA,
    crange_: CHROMA,
    crange_in_: CHROMA,
  };
  const bounds = Object.entries(spans).flatMap(([prefix, span]) =>
    Object.entries(span).map(([end, value]) => [prefix + end, value] as const),
  );
  return new Map([...bounds, ...Object.entries({ pi: Math.PI, neutral: 0, range_half: 0.5, range_size: 1 })]);
}
