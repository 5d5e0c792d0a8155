import { expect, test } from 'vitest';
import { defineKernel } from '../../gpu/kernel.ts';
import { plan } from '../../graph/plan.ts';
import { countOperations } from './arithmetic.ts';
import { workload } from './workload.ts';

const SIZE = { width: 16, height: 8 };

function perQuad(body, functions = '') {
  const wgsl = `const TWO = 1.0 + 1.0; ${functions} fn quad(at: vec2i) -> vec4f { var x = source(at); ${body} }`;
  const kernel = defineKernel({ name: 'test', wgsl, inputs: { source: 'repeat' }, uniforms: { rounds: 'i32' } });
  return countOperations(kernel, { planes: [SIZE, SIZE], uniforms: { rounds: 5 }, cover: SIZE, frame: 0 }) / 32;
}

test.each([
  ['return x;', 0],
  ['return x * TWO + x;', 8],
  ['x.y += 1; return mix(x, x, 0.5);', 13],
  ['return mat4x4f(x, x, x, x) * x;', 32],
  ['return transpose(mat2x4f(x, x) * mat3x2f()) * (x * mat3x4f()).x * x;', 48 + 24 + 12 + 24],
  ['return vec4f(dot(x, x)) * f32(at.x * 2 + 1);', 12],
  ['for (var i = 0; i < params.rounds; i++) { x *= x; } return x;', 20],
  ['var i = 0; loop { x = abs(x); continuing { i++; break if i == params.rounds; } } return x;', 20],
])('%s takes %i operations', (body, operations) => {
  expect(perQuad(body)).toBe(operations);
});

test('a parameter does not hide a name from the arguments after it', () => {
  expect(perQuad('return scaled(2.0, x);', 'fn scaled(x: f32, y: vec4f) -> vec4f { return x * y; }')).toBe(4);
});

test.each(['auto', 'fast'])('every kernel of %s can be counted', async (preset) => {
  const wanted = workload(preset, { width: 720, height: 480 }).channels.map((channel) => channel.at(40));
  const counts = new Map();
  const commands = {
    dispatch(kernel, dispatch) {
      if (!counts.has(kernel.key)) counts.set(kernel.key, countOperations(kernel, dispatch));
    },
  };
  for (const { node, frame, inputs } of plan(wanted, () => false).steps) {
    const planes = inputs.map((tap) => tap.node.outputs[tap.output]);
    await node.prepare?.({ emulated: false });
    node.record?.(commands, frame, planes, node.outputs);
  }
  expect([...counts.values()].filter((count) => !Number.isInteger(count))).toEqual([]);
  expect(Math.max(...counts.values())).toBeGreaterThan(720 * 480 * 10);
});
