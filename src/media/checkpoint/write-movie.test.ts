import fc from 'fast-check';
import { expect, test } from 'vitest';
import { movieOf, written } from '../../testing/movies.ts';
import { MemoryTarget } from '../../testing/target.ts';
import { Setback } from '../setback.ts';
import { y4mWriter } from '../y4m/writer.ts';
import { segmentLength } from './write-movie.ts';

/** 45 frames of one sample, which is the frame's number, in segments of 10. */
function counting(onPicture = () => {}) {
  const format = { width: 1, height: 1, layout: 'gray', rate: [1, 1], fieldOrder: 'progressive', pixelAspect: [1, 1] };
  const movie = movieOf({ format, coding: { depth: 8, range: 'full' }, length: 45 });
  const made = [];
  async function* pictures(from, to) {
    for (let n = from; n < to; n++) {
      onPicture(n, movie);
      made.push(n);
      yield Uint8Array.of(n);
    }
  }
  return { ...movie, pictures, made };
}

const dyingAt = (last) =>
  counting((n) => {
    if (n === last) throw new Error('killed');
  });

/** Its file holds each frame's sample, and the settings that encoded it. */
const writerWith = (settings = () => 1) => ({
  keyInterval: () => 2,
  packetBytes: () => 1,
  async *encode(movie, n, to) {
    const setup = { codec: 'test', description: Uint8Array.of(settings()) };
    for await (const data of movie.pictures(n, to)) yield { key: n % 2 === 0, n: n++, data, setup };
  },
  async join(_, packets, sink) {
    let bytes = 0;
    for await (const { data, setup } of packets) {
      await sink.write(Uint8Array.of(...data, ...setup.description), bytes);
      bytes += 2;
    }
    return { bytes, notes: [] };
  },
});

const frames = (from) => Array.from({ length: 45 - from }, (_, n) => from + n);
const whole = (settings) => Uint8Array.from(frames(0).flatMap((n) => [n, settings]));

async function killed(movie, writer = writerWith(), target = new MemoryTarget()) {
  await expect(written(movie, writer, target)).rejects.toThrow('killed');
  return target;
}

test.each([
  ['packets', writerWith()],
  ['y4m', y4mWriter],
])('%s: wherever it is killed, it resumes from the last segment and gives the same file', async (_, writer) => {
  const { file } = await written(counting(), writer);
  const property = fc.asyncProperty(fc.array(fc.nat(44), { minLength: 1, maxLength: 3 }), async (deaths) => {
    const target = new MemoryTarget();
    for (const n of deaths.sort((a, b) => a - b)) await killed(dyingAt(n), writer, target);
    const [movie, resumed] = [counting(), 10 * Math.floor(deaths.at(-1) / 10)];
    expect(await written(movie, writer, target)).toMatchObject({ file, resumed });
    expect(movie.made).toEqual(frames(resumed));
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a segment is whole key intervals, at most ten seconds, and small enough to hold', () => {
  const length = (rate, interval, bytes) =>
    segmentLength({ format: { rate } }, { keyInterval: () => interval, packetBytes: () => bytes });
  expect([length([60000, 1001], 120, 2e4), length([25, 1], 50, 2e4), length([25, 1], 1, 2 ** 20)]).toEqual([
    480, 250, 32,
  ]);
});

test('a short export stores nothing', async () => {
  const target = new MemoryTarget();
  await written({ ...counting(), length: 10 }, writerWith(), target);
  expect(await target.list()).toEqual([]);
});

test('another identity starts afresh, and removes what it cannot use', async () => {
  const target = await killed(dyingAt(35));
  expect(await written(counting(), writerWith(), target, 'other')).toMatchObject({ resumed: 0 });
  expect(target.segments.size).toBe(4);
});

test('segments of an encoder with other settings are made again', async () => {
  const target = await killed(dyingAt(25));
  const movie = counting();
  expect(
    await written(
      movie,
      writerWith(() => 2),
      target,
    ),
  ).toMatchObject({ file: whole(2), resumed: 0 });
  expect([movie.made.length, target.segments.size]).toEqual([45, 4]);
});

test('an encoder whose settings never settle fails the export', async () => {
  let settings = 1;
  const target = await killed(dyingAt(25));
  await expect(
    written(
      counting(),
      writerWith(() => ++settings),
      target,
    ),
  ).rejects.toThrow('keeps changing');
});

test('a damaged segment alone is made again', async () => {
  const target = await killed(dyingAt(44));
  const [, second] = await target.list();
  target.segments.set(second, target.segments.get(second).slice(0, -1));
  const movie = counting();
  expect(await written(movie, writerWith(), target)).toMatchObject({ file: whole(1), resumed: 30 });
  expect(movie.made).toEqual([...frames(40), ...frames(10).slice(0, 10)]);
});

test('setbacks pass, unless one keeps coming back', async () => {
  const pending = new Set([3, 4, 15, 27, 28, 44]);
  const unlucky = counting((n) => {
    if (pending.delete(n)) throw new Setback('reclaimed');
  });
  expect(await written(unlucky, writerWith())).toMatchObject({ file: whole(1), resumed: 0 });
  const doomed = counting((n) => {
    if (n === 15) throw new Setback('reclaimed');
  });
  await expect(written(doomed, writerWith())).rejects.toThrow('reclaimed');
});

test('damage that an earlier attempt met is still told', async () => {
  const target = await killed(
    counting((n, { capture }) => {
      capture.warnings[0] = `Damaged up to ${n}.`;
      if (n === 25) throw new Error('killed');
    }),
  );
  expect(await written(counting(), writerWith(), target)).toMatchObject({ notes: ['Damaged up to 19.'] });
});
