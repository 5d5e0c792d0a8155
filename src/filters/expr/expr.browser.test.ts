import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../graph/refusal.ts';
import { testExpectedResults } from '../../testing/expected.ts';
import { levelsOf, renderer, restored } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';
import { OPERATORS, PLACES } from './operators.ts';
import { CLIP_NAMES } from './parse.ts';

await testExpectedResults('expr');

const TAPE = makeTape({ width: 33, height: 2, layout: 'gray', noise: { luma: 30, chroma: 0 } });
const step = (expr, more = {}) => ({ filter: 'expr', expr, ...more });

async function firstRow(steps) {
  const [{ data, width }] = await levelsOf(restored(TAPE, steps), 0);
  return [...data.subarray(0, width)].map((level) => Math.round((1000 * (level - 16)) / 219) / 1000 + 0);
}

test.each([
  ['-0.5 2 pow', 0.25],
  ['-0.5 3 pow neg', 0.125],
  ['0 0 pow 0 2 pow + 2 /', 0.5],
  ['pi 100 * pi 6 / + sin', 0.5],
  ['src0 x - 0.5 +', 0.5],
])('%s is %d', async (text, value) => {
  expect((await firstRow([step(text)]))[0]).toBe(value);
});

test.each([2, 7, 9, 25, 32])('sort%i orders any values', async (count) => {
  const values = Array.from({ length: count }, (_, i) => `${i} 0 x[]`);
  const ascending = values.map((_, i) => `X ${i} = * s@ + s!`);
  const row = await firstRow([step(`0 s! ${values.join(' ')} sort${count} ${ascending.join(' ')} s@`)]);
  expect(row.slice(0, count)).toEqual((await firstRow([])).slice(0, count).sort((a, b) => a - b));
});

test('a formula reads more clips than a shader can bind', async () => {
  const others = Array.from({ length: 25 }, (_, i) => step(`x[1,0] 0 * ${i + 1} +`, { clip: 'source', id: `c${i}` }));
  const sum = [...CLIP_NAMES.slice(1)].map((name) => `${name}[0,1] +`).join(' ');
  const row = await firstRow([...others, step(`0 ${sum} 1000 /`, { clips: others.map(({ id }) => id) })]);
  expect(new Set(row)).toEqual(new Set([0.325]));
});

test('changing a number compiles no shader', async () => {
  const compiled = () => renderer.pull([], (_, { pipelines }) => pipelines.size);
  await firstRow([{ filter: 'levels', gamma: 1.2 }, step('x 0.5 * 0.5 +')]);
  const before = await compiled();
  await firstRow([{ filter: 'levels', gamma: 0.7, black: 0.1 }, step('x 0.3 * 1 +')]);
  expect(await compiled()).toBe(before);
});

test('any text compiles or gets a refusal', async () => {
  const operand = fc.constantFrom('x', 'x[-40,3]:c', 'x[2,-9]', '0', '-1', '3e38', 'range_max', ...Object.keys(PLACES));
  const operator = fc.constantFrom(...Object.keys(OPERATORS), 'x[]', 'dup2', 'swap', 'sort3', 'polyval2', 'v!', 'v@');
  const junk = fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('}', '//', '/*', 'params', '$x', '__proto__'));
  const sound = fc
    .array(fc.tuple(fc.array(operand, { minLength: 3, maxLength: 3 }), fc.constantFrom(...Object.keys(OPERATORS))))
    .map((calls) => [
      'x',
      ...calls.flatMap(([operands, name]) => [...operands.slice(4 - OPERATORS[name].length), name]),
    ]);
  const words = fc.oneof(sound, fc.array(fc.oneof(operand, operator)), fc.array(fc.oneof(operand, operator, junk)));
  const outcomes = new Set();
  const property = fc.asyncProperty(words, async (list) => {
    const outcome = await firstRow([step(list.join(' '))]).catch((error) => error);
    expect(outcome instanceof Refusal || outcome.length === 33, String(outcome)).toBe(true);
    outcomes.add(outcome.constructor);
  });
  await fc.assert(property, { seed: 1, numRuns: 120 });
  expect(outcomes).toEqual(new Set([Array, Refusal]));
});
