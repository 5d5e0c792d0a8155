import { expect, test } from 'vitest';
import { liveChannel } from './live-channel.ts';

/** A side is its tone's amplitude at each time. */
function judged(...sides) {
  async function* blocks(from) {
    const planes = sides.map((side) => Float32Array.from({ length: 480 }, (_, at) => 0.02 + side(from) * Math.sin(at)));
    yield { time: from, sampleRate: 48000, planes };
  }
  return liveChannel({ channels: sides.length, blocks }, [{ start: 0, duration: 7200 }]);
}

const steady = (amplitude) => () => amplitude;

test.each([
  ['silence on the right', 'left', [steady(0.3), steady(0)]],
  ['hum on the left', 'right', [steady(0.002), steady(0.3)]],
  ['a blank start', 'left', [(time) => (time < 1000 ? 0.001 : 0.3), steady(0.001)]],
  ['an uneven balance', undefined, [steady(0.3), steady(0.05)]],
  ['a side that comes in late', undefined, [steady(0.3), (time) => (time < 5000 ? 0 : 0.3)]],
  ['sides that take turns', undefined, [(time) => (time < 3000 ? 0.3 : 0), (time) => (time < 3000 ? 0 : 0.3)]],
  ['silence on both', undefined, [steady(0.001), steady(0)]],
  ['mono', undefined, [steady(0.3)]],
])('%s gives %s', async (_, live, sides) => {
  expect(await judged(...sides)).toBe(live);
});
