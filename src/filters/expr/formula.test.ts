import { expect, test } from 'vitest';
import { frameOf } from '../../graph/clip.ts';
import { plan, planText } from '../../graph/plan.ts';
import { built } from '../../testing/graph.ts';

const step = (expr, more = {}) => ({ filter: 'expr', expr, ...more });
const planOf = (steps) => planText(plan(frameOf(built(steps, { layout: 'gray' }), 0), () => false)).split('\n');

test('neighbouring pointwise steps are one dispatch', () => {
  const steps = [{ filter: 'levels', gamma: 1.2 }, step('x 2 *'), { filter: 'combine', clips: ['source'] }];
  expect(planOf(steps)).toEqual(['1: decode@0() kept', '2: unpack@0(1)', '3: expr@0(2) kept frees 2']);
});

test('a step that reads its neighbours starts a new dispatch', () => {
  expect(planOf([step('x 2 *'), step('x x[1,0] +'), step('x sqrt')]).slice(2)).toEqual([
    '3: expr@0(2) frees 2',
    '4: expr@0(3) kept frees 3',
  ]);
});

test('the longest recipe fuses into shaders of bounded size', () => {
  const { length } = planOf(Array(500).fill(step('x x * 0.1 +')));
  expect(length).toBeGreaterThan(5);
  expect(length).toBeLessThan(15);
});

test.each([
  ['x 2 sqr', '"sqr" at character 5: it is not a number, a clip or an operator. Did you mean "sqrt"?'],
  ['x +', '"+" at character 3: it needs 2 on the stack, which holds 1.'],
  ['x y +', '"y" at character 3: there is no such clip, only x.'],
  ['x a! b@', '"b@" at character 6: nothing is stored under that name yet.'],
  ['x x', 'leaves 2 values on the stack'],
  ['x[1, 0]', 'is written like x[-1,0]'],
  ['x[5000,0]', 'up to 4096 away'],
  ['1e39', 'too large for a 32-bit float'],
  ['x constructor', 'it is not a number'],
  ['x sort', 'it needs a count'],
  [`${'x '.repeat(33)}sort33`, 'up to 32 values can be sorted'],
  [`${'x '.repeat(32)}${'sort32 '.repeat(90)}drop31`, 'it may take up to 2000'],
  ['x '.repeat(257), 'the stack may hold up to 256 values'],
  [`x${' abs'.repeat(2000)}`, 'has 2001 words'],
])('a bad expression is refused at its word (%#)', (text, message) => {
  expect(() => built([step(text)])).toThrow(message);
});

test('clips of another shape are refused', () => {
  expect(() => built([{ filter: 'crop', left: 2 }, step('x y +', { clips: ['source'] })])).toThrow(
    "clips[0] is 192x144 4:2:2; it must be 190x144 4:2:2, like the step's input.",
  );
});
