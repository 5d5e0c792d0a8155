// Parameters that many filters share.
import { z } from 'zod';
import type { Clip } from '../graph/clip.ts';
import { Refusal } from '../graph/refusal.ts';
import { ClipReference } from './filter.ts';

export const planes = z
  .array(z.int().min(0).max(2))
  .optional()
  .describe('The planes to filter: 0 is luma, 1 and 2 are chroma. All of them unless given.');

/** `"source"`, or the id of an earlier step. */
export const otherClip = z
  .string()
  .meta({ format: 'clip' })
  .transform((id) => new ClipReference(id));

export type PerPlane<Value> = Value | readonly Value[];

/** One value for all planes, or a list whose last item serves the remaining planes. */
export function perPlane<Value extends z.ZodType>(value: Value): z.ZodUnion<readonly [Value, z.ZodArray<Value>]> {
  return z.union([value, z.array(value).min(1).max(3)]);
}

const isList = <Value>(values: PerPlane<Value>): values is readonly Value[] => Array.isArray(values);

export function forPlane<Value>(values: PerPlane<Value>, plane: number): Value {
  return isList(values) ? values[Math.min(plane, values.length - 1)] : values;
}

/** Refuses other clips whose samples do not line up with the input's. */
export function checkAlike(clip: Clip, others: Readonly<Record<string, Clip | undefined>>): void {
  const shape = ({ format }: Clip): string => `${format.width}x${format.height} ${format.layout}`;
  for (const [name, other = clip] of Object.entries(others)) {
    if (shape(other) !== shape(clip)) {
      throw new Refusal(`${name} is ${shape(other)}; it must be ${shape(clip)}, like the step's input.`);
    }
  }
}
