import { expect, test } from 'vitest';
import { layOut } from './uniforms.ts';

test('members are aligned as WGSL aligns them', () => {
  const { words, members } = layOut({ a: 'f32', b: 'vec2i', c: 'i32', d: 'array<vec4f, 3>', e: 'f32', f: 'vec4f' });
  expect(members.map(({ at }) => at)).toEqual([0, 2, 4, 8, 20, 24]);
  expect(members.map(({ integer }) => integer)).toEqual([false, true, true, false, false, false]);
  expect(words).toBe(28);
});
