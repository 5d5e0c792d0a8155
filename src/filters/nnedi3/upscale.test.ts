import { expect, test } from 'vitest';
import { compose } from '../../engine/delivery.ts';
import { plan } from '../../graph/plan.ts';
import { built } from '../../testing/graph.ts';

function upscaled(tape) {
  const clip = built([], { tag: 'progressive', ...tape });
  return compose(clip, clip, { size: 'upscale' }, {});
}

test.each([
  [640, 480, 2],
  [320, 240, 4],
  [1440, 1080, 0],
])('a 4:3 picture of %ix%i becomes Full HD in %i passes of NNEDI3', (width, height, passes) => {
  const { format, channels } = upscaled({ width, height, layout: 'gray' });
  expect(format).toMatchObject({ width: 1440, height: 1080, pixelAspect: [1, 1] });
  const { steps } = plan([channels[0].at(0)], () => false);
  expect(steps.filter(({ node }) => node.name === 'nnedi3')).toHaveLength(passes);
});

test('its colours are BT.709', () => {
  expect(upscaled({}).format).toMatchObject({ matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' });
});

test('interlaced pictures are refused', () => {
  expect(() => upscaled({ tag: 'tff' })).toThrow('at size upscale: the pictures are still interlaced');
});
