// Evidence in time. Tape damages each field afresh, so what two successive frames share is picture.
import type { Frame } from '../plane.ts';
import { type FieldTensors, fieldTensors, lazyModel } from './own-models.ts';
import url from './temporal.onnx?url&no-inline';

/** A test holds this to the start of the model's SHA-256. */
export const TEMPORAL_KEY = 'temporal-f27f7ed6';

/** The log-odds, against both frames being clean, that only the first is damaged, only the second, or both. */
export type PairOdds = readonly [first: number, second: number, both: number];

/** Beyond what the network gives for any pair. */
const NEVER = -30;
export const BOTH_CLEAN: PairOdds = [NEVER, NEVER, NEVER];
/** A repeated frame is whatever its original is. Its own look is no new evidence, so what that adds is taken off. */
export const REPEAT: PairOdds = [NEVER, NEVER, -2.5];

const WIDTH = 120;
/** The mean difference, in 8-bit levels, that a codec leaves between a frame and its repeat. */
const REPEAT_DIFFERENCE = 0.15;
const model = lazyModel('the damage scorer', url);

function isRepeat(a: FieldTensors, b: FieldTensors): boolean {
  const [before, after] = [a.luma.data, b.luma.data];
  let total = 0;
  for (let k = 0; k < before.length; k++) total += Math.abs(after[k] - before[k]);
  return total < REPEAT_DIFFERENCE * before.length;
}

export async function judgePair(first: Frame, second: Frame): Promise<PairOdds> {
  const [before, after] = [first, second].map((frame) => fieldTensors(frame, WIDTH));
  if (isRepeat(before, after)) return REPEAT;
  const inputs = { ...before, next_luma: after.luma, next_chroma: after.chroma };
  const [{ data }] = await (await model()).run(inputs, ['odds']);
  return [data[0], data[1], data[2]];
}
