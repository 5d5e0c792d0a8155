import { expect, test } from 'vitest';
import { BufferPool } from '../gpu/pool.ts';
import { FrameStore } from './store.ts';

const KILOBYTE = { width: 256, height: 1 };

function storeOf(kilobytes) {
  const destroyed = [];
  const pool = new BufferPool(
    (size) => ({ size }),
    (buffer) => destroyed.push(buffer.size),
  );
  const store = new FrameStore(pool, 1024 * kilobytes);
  const add = (id, retention = 'lasting') => store.checkIn(id, [store.allocate(KILOBYTE)], retention);
  return { store, add, destroyed };
}

test('the least recently used result makes room', () => {
  const { store, add } = storeOf(3);
  for (const id of 'abc') add(id);
  store.checkIn('a', store.checkOut('a'), 'lasting');
  add('d');
  expect([...'abcd'].filter((id) => store.has(id))).toEqual(['a', 'c', 'd']);
  expect(store.bytes).toBe(3072);
});

test('buffers of another size are destroyed to make room', () => {
  const { store, add, destroyed } = storeOf(3);
  for (const id of 'abc') add(id);
  store.allocate({ width: 256, height: 2 });
  expect(destroyed).toEqual([1024, 1024]);
  expect([store.has('c'), store.bytes]).toEqual([true, 3072]);
});

test('planes in use may pass the budget', () => {
  const { store } = storeOf(1);
  expect(store.allocate(KILOBYTE).buffer).not.toBe(store.allocate(KILOBYTE).buffer);
});

test('a stream takes no more memory as it goes on, and leaves lasting results alone', () => {
  const { store, add } = storeOf(1000);
  add('shown');
  for (let n = 0; n < 200; n++) {
    store.tick();
    add(String(n), 'passing');
  }
  expect(store.bytes).toBeLessThan(10 * 1024);
  expect([store.has('shown'), store.has('198')]).toEqual([true, true]);
});
