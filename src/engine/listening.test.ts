import { expect, test } from 'vitest';
import { Listening } from './listening.ts';

const SAMPLE_RATE = 8000;

/** Each sample is its own time, in tens of seconds. */
const track = {
  sampleRate: SAMPLE_RATE,
  channels: 1,
  async *blocks(from, to) {
    const plane = new Float32Array((to - from + 0.1) * SAMPLE_RATE).map((_, n) => (from + n / SAMPLE_RATE) / 10);
    yield { time: from, sampleRate: SAMPLE_RATE, planes: [plane] };
  },
};
const timeline = [
  { start: 5, duration: 1 },
  { start: 1, duration: 1, speed: 2 },
  { start: 3, duration: 1, speed: 0 },
];

/** The source's time in the middle of each half second that is played. */
async function heard(programme, halves, soundTracks = [track]) {
  const whole = { timeline, from: 0, to: 3, speed: 1, sampleRate: SAMPLE_RATE, options: {} };
  const listening = new Listening({ soundTracks }, { ...whole, ...programme });
  let samples = [];
  while (samples.length < (halves * SAMPLE_RATE) / 2) {
    const [piece] = await listening.next();
    if (!piece) break;
    samples = samples.concat([...piece]);
  }
  await listening.close();
  const middles = samples.filter((_, n) => n % (SAMPLE_RATE / 2) === SAMPLE_RATE / 4);
  return middles.slice(0, halves).map((sample) => Math.round(1000 * sample) / 100);
}

test.each([
  ['splices, changes of speed and stills', {}, [5.25, 5.75, 1.5, 2.5, 0, 0]],
  ['a loop', { from: 1, to: 1.5, loopFrom: 0.5 }, [1.5, 5.75, 1.5, 5.75, 1.5, 5.75, 1.5, 5.75]],
  ['the shuttle', { speed: 2 }, [5.5, 2, 0]],
  ["the export's delay", { to: 1, options: { sound_offset: 500 } }, [4.75, 5.25]],
])('sound follows %s', async (_, programme, times) => {
  expect(await heard(programme, 8)).toEqual(times);
});

test('a loop without sound ends at once', async () => {
  expect(await heard({ loopFrom: 0 }, 8, [])).toEqual([]);
});
