import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { download } from './download.ts';

const CONTENT = Buffer.alloc(300_000, 'weights');
const FILE = { path: 'onnx/m.onnx', bytes: CONTENT.length, sha256: createHash('sha256').update(CONTENT).digest('hex') };
const PINNED = { repository: 'owner/name', revision: 'abc', files: [FILE] };

let server, hub, requests, answer, kept;

const shelf = { get: async ({ path }) => kept.get(path), put: async ({ path }, bytes) => void kept.set(path, bytes) };
const fetched = async (options) => Buffer.from((await download(PINNED, { shelf, hub, ...options }))[0]);

beforeEach(async () => {
  [requests, kept, answer] = [[], new Map(), (response) => response.end(CONTENT)];
  server = createServer(({ url }, response) => {
    requests.push(url);
    if (url === '/stored') answer(response);
    else response.writeHead(302, { location: '/stored' }).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  hub = `http://127.0.0.1:${server.address().port}`;
});

afterEach(() => void server.close().closeAllConnections());

test('fetches the pinned revision once, with progress', async () => {
  const progress = [];
  expect((await fetched({ onProgress: (...told) => progress.push(told) })).equals(CONTENT)).toBe(true);
  expect((await fetched()).equals(CONTENT)).toBe(true);
  expect(requests).toEqual(['/owner/name/resolve/abc/onnx/m.onnx', '/stored']);
  expect([progress[0], progress.at(-1)].flat()).toEqual([0, 300_000, 300_000, 300_000]);
});

test('replaces a kept file that has been damaged', async () => {
  kept.set(FILE.path, CONTENT.subarray(1));
  expect((await fetched()).equals(CONTENT)).toBe(true);
  expect(CONTENT.equals(kept.get(FILE.path))).toBe(true);
});

test.each([
  ['other bytes', (response) => response.end(Buffer.alloc(CONTENT.length)), 'does not match its checksum'],
  ['too many bytes', (response) => response.end(Buffer.concat([CONTENT, CONTENT])), 'does not match its checksum'],
  ['a missing file', (response) => response.writeHead(404).end(), 'answered 404 for onnx/m.onnx'],
  ['no answer', (response) => response.destroy(), 'cannot be reached. Is this computer online?'],
  ['a broken line', (response) => response.write('w', () => setTimeout(() => response.destroy(), 200)), 'broke off'],
])('refuses %s, and keeps nothing', async (_, respond, message) => {
  answer = respond;
  await expect(fetched()).rejects.toThrow(message);
  expect(kept.size).toBe(0);
});

test('can be cancelled', async () => {
  const controller = new AbortController();
  answer = (response) => response.write('w');
  const onProgress = (done) => done > 0 && controller.abort();
  await expect(fetched({ signal: controller.signal, onProgress })).rejects.toMatchObject({ name: 'AbortError' });
});
