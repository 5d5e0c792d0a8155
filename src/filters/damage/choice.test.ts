import { expect, test } from 'vitest';
import { type Marks, References } from '../../graph/references.ts';
import { labelled } from '../../testing/survey.ts';
import { choose } from './choice.ts';

/** `x` is a damaged frame, `.` a clean one, and `|` a cut. */
function choiceIn(tape: string, n: number, marks?: Marks, inSource = (frame: number) => frame) {
  const tables = labelled(tape);
  return choose(tables, n, new References(tables, marks), inSource);
}

test.each([
  ['between clean frames', '..xxxx..', 3, { anchors: [-2, 3], isMakeshift: false, extra: -3 }],
  ['at the start', 'xx......', 0, { anchors: [2, 5], isMakeshift: false, extra: 3 }],
  ['after a cut', '..|xx.', 2, { anchors: [2, 2], isMakeshift: false, extra: undefined }],
  ['with no clean frame', 'xxx', 1, { anchors: [-1, 1], isMakeshift: true, extra: undefined }],
  ['deep in a long burst', `.${'x'.repeat(30)}`, 20, { anchors: [-1, 1], isMakeshift: true, extra: -20 }],
  ['alone in its scene', '.|x|.', 1, undefined],
  ['that is clean', 'x.x', 1, undefined],
])('a frame %s', (_, tape, n, choice) => {
  expect(choiceIn(tape, n)).toEqual(choice);
});

test('a pinned frame is used, however far it is', () => {
  expect(choiceIn(`.x${'.'.repeat(200)}`, 1, { pinned: [150] })?.extra).toBe(149);
});

test('frames that an earlier step cut out are not used', () => {
  expect(choiceIn('..xx...', 0, {}, (n) => n + 2)?.anchors).toEqual([2, 4]);
});
