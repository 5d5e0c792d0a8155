import { expect, test } from 'vitest';
import { frameOf } from '../../graph/clip.ts';
import { built } from '../../testing/graph.ts';

test.each([
  [{ filter: 'eedi3', alpha: 0.6, beta: 0.5 }, {}, 'together they may be 1 at most'],
  [{ filter: 'eedi3', sclip: 'source' }, {}, "sclip has 12 frames; it must have 24, like the step's output"],
  [{ filter: 'bwdif', edeint: 'source' }, {}, "edeint has 12 frames; it must have 24, like the step's output"],
  [{ filter: 'eedi3', mode: 'supersample', mclip: 'source' }, {}, 'neither sclip nor mclip'],
  [{ filter: 'sangnom' }, { tag: 'unknown' }, 'Set "tff"'],
  [{ filter: 'sangnom', mode: 'supersample', width: 301 }, {}, 'a multiple of 2'],
  [{ filter: 'eedi2', mode: 'supersample' }, { width: 2100 }, 'the picture is 4200x288'],
  [{ filter: 'eedi2', mode: 'supersample', width: 4096, height: 4096 }, { width: 4000, height: 4000 }, '8000x8000'],
  [{ filter: 'separate_fields' }, { layout: '4:2:0', height: 50 }, 'a multiple of 4'],
  [{ filter: 'weave', tff: true }, { height: 3000 }, 'the picture is 192x6000'],
])('%j on %j is refused', (step, options, message) => {
  expect(() => built([step], { tag: 'tff', ...options })).toThrow(message);
});

test('a mask must be as large as the picture', () => {
  const steps = [
    { filter: 'crop', left: 2 },
    { filter: 'eedi3', mclip: 'source' },
  ];
  expect(() => built(steps, { tag: 'tff' })).toThrow('mclip is 192x144; it must be 190x144');
});

test.each([
  [{ filter: 'separate_fields' }, [1, 2]],
  [{ filter: 'weave', tff: true }, [2, 1]],
  [{ filter: 'sangnom', mode: 'supersample', width: 288, height: 576 }, [8, 3]],
])("%j keeps the picture's shape on screen", (step, pixelAspect) => {
  expect(built([step], { tag: 'tff' }).format.pixelAspect).toEqual(pixelAspect);
});

test("the widest search of the largest picture stays within WebGPU's default limits", () => {
  const clip = built([{ filter: 'eedi3', mdis: 40 }], { tag: 'tff', width: 4096, height: 4096, layout: 'gray' });
  const nodesOf = ({ node, frame }) => [node, ...(node.needs?.(frame) ?? []).flatMap(nodesOf)];
  const search = nodesOf(frameOf(clip, 0)[0]).find(({ name }) => name === 'eedi3_search');
  for (const { width, height } of search.outputs) expect(4 * width * height).toBeLessThanOrEqual(2 ** 25);
});
