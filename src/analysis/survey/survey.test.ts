import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeTape, splice, VHS } from '../../testing/tape.ts';
import { MEASURES } from './measures.ts';
import { unpackRecord } from './record.ts';
import { CHUNK, Survey } from './survey.ts';

const LENGTH = 2 * CHUNK + 20;
const SMALL = makeTape({ width: 8, height: 4, length: LENGTH, layout: 'gray', ...VHS });

/** The difference from the frame three before, as a model would give it: late. */
const slow = {
  key: 'slow-1',
  width: 1,
  reach: 3,
  sketch: ([luma]) => Promise.resolve(luma.at(2, 2)),
  read: (levels) => (levels.length > 3 ? [levels[0] - levels[3]] : []),
};

function memoryCache(identity = 'tape', records = new Map()) {
  const get = (name) => Promise.resolve(records.get(name));
  return { identity, records, get, put: (name, record) => Promise.resolve(void records.set(name, record)) };
}

async function run(options, measures = { slow }) {
  const read = [];
  const footage = splice(LENGTH, (n) => (read.push(n), [SMALL, n]));
  read.length = 0;
  const columns = await new Survey(footage, measures).run(options);
  return { read, rows: columns.slow.rows(0, LENGTH) };
}

const { read, rows } = await run();

test('each frame is read once, in order', () => {
  expect(read).toEqual([...Array(LENGTH).keys()]);
  expect(rows.filter(Number.isNaN)).toHaveLength(3);
});

test('a cancelled survey goes on from its last whole record, and ends with the same rows', async () => {
  const [cache, controller] = [memoryCache(), new AbortController()];
  const onFrame = (done) => void (done === CHUNK + 9 && controller.abort());
  const first = new Survey(SMALL, { slow });
  await expect(first.run({ cache, onFrame, signal: controller.signal })).rejects.toThrow('abort');
  expect((await first.run()).slow.rows(0, LENGTH)).toEqual(rows);

  const resumed = await run({ cache });
  expect([resumed.read[0], resumed.rows]).toEqual([CHUNK - slow.reach, rows]);
  expect(await run({ cache })).toEqual({ read: [], rows });
});

test('a new measure leaves the cached ones alone', async () => {
  const cache = memoryCache();
  await run({ cache });
  const unused = { ...slow, sketch: () => expect.unreachable() };
  expect((await run({ cache }, { slow: unused, levels: MEASURES.levels })).rows).toEqual(rows);
  expect(cache.records.size).toBe(6);
});

test.each([
  ['damaged', (record) => record.with(40, record[40] ^ 1)],
  ['cut short', (record) => record.subarray(0, 9)],
  ['of a later version', (record) => record.with(4, 2)],
  ["another tape's", (_, foreign) => foreign],
])('a record that is %s is made again', async (_, spoil) => {
  const [cache, other] = [memoryCache(), memoryCache('other')];
  await Promise.all([run({ cache }), run({ cache: other })]);
  const name = `tape/slow-1/${CHUNK}`;
  cache.records.set(name, spoil(cache.records.get(name), other.records.get(`other/slow-1/${CHUNK}`)));
  const again = await run({ cache });
  expect([again.read.length, again.rows]).toEqual([CHUNK + slow.reach, rows]);
});

test('a cache that is full or forbidden is harmless', async () => {
  const fail = () => Promise.reject(new DOMException('No room.', 'QuotaExceededError'));
  expect(await run({ cache: { identity: 'tape', get: fail, put: fail } })).toEqual({ read, rows });
});

test('a record of version 1 is still read', () => {
  const found = new Float32Array(3);
  const bytes = readFileSync(new URL('samples/version-1.record', import.meta.url));
  expect(unpackRecord('tape/levels-1/0', bytes, found)).toBe(true);
  expect([...found]).toEqual([0.5, NaN, -3]);
});
