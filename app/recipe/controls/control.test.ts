import { expect, test } from 'vitest';
import { z } from 'zod';
import { otherClip, perPlane, planes } from '../../../src/filters/parameters.ts';
import { firstValue, parametersOf } from './control.ts';

const parameter = (schema, name = 'x') =>
  parametersOf(z.toJSONSchema(z.object({ [name]: schema }), { io: 'input' }))[0];
const pair = z.tuple([z.number(), z.number()]);

test.each([
  ['a bounded number', z.number().min(0).max(4), { kind: 'number', slider: { min: 0, max: 4, step: 0.01 } }],
  ['an open bound', z.number().gt(0).max(10), { kind: 'number', slider: { min: 0.1, max: 10 } }],
  ['an integer', z.int().min(1), { kind: 'number', isWhole: true, min: 1, max: undefined }],
  ['a boolean', z.boolean(), { kind: 'switch' }],
  ['an enum', z.enum(['a', 'b']), { kind: 'choice', options: ['a', 'b'] }],
  ['a union of literals', z.union([z.literal(1), z.literal([2, 3])]), { kind: 'choice', options: [1, 2, 3] }],
  ['text', z.string(), { kind: 'text' }],
  ['another clip', otherClip, { kind: 'clip' }],
  ['other clips', z.array(otherClip).min(1), { kind: 'clips' }],
  ['a pair', pair, { kind: 'tuple', items: [{ kind: 'number' }, { kind: 'number' }] }],
  ['a number per plane', perPlane(z.int().min(2).max(9)), { kind: 'per-plane', item: { kind: 'number' } }],
  ['a pair per plane', perPlane(pair), { kind: 'per-plane', item: { kind: 'tuple' } }],
  ['a number or its name', perPlane(z.union([z.int(), z.enum(['a'])])), { item: { kind: 'number' } }],
  ['a name or a long list', z.union([z.enum(['a', 'b']), z.array(z.enum(['a', 'b']))]), { kind: 'choice' }],
  ['a nullable number', z.number().nullable(), { kind: 'number' }],
  ['a list', z.array(z.number()), { kind: 'json' }],
])('%s has a control whose first value is valid', (_, schema, expected) => {
  const { control } = parameter(schema);
  expect(control).toMatchObject(expected);
  expect(schema.safeParse(firstValue(control)).success).toBe(true);
});

test('what has no control of its own is edited as JSON', () => {
  const schemas = [z.object({ a: z.number() }), z.union([z.number(), z.string()]), z.unknown()];
  expect(schemas.map((schema) => parameter(schema).control.kind)).toEqual(['json', 'json', 'json']);
});

test('a parameter carries its label, its default and whether it may be left out', () => {
  expect(parameter(z.number().default(2), 'white_point')).toMatchObject({ label: 'White point', fallback: 2 });
  expect(parameter(planes, 'planes').control.kind).toBe('planes');
  const schemas = [z.number(), z.number().default(0), z.number().optional(), z.number().nullable().default(null)];
  expect(schemas.map((schema) => parameter(schema).isOptional)).toEqual([false, false, true, true]);
});
