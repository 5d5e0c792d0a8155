import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, expect, test } from 'vitest';
import { serve } from './server.ts';
import { Uploads } from './uploads.ts';
import { WorkFolder } from './work-folder.ts';

const root = mkdtempSync(join(tmpdir(), 'retrace-test-'));
const folder = join(root, 'pages');
mkdirSync(folder);
writeFileSync(join(folder, 'index.html'), 'the studio');
writeFileSync(join(root, 'private.txt'), 'not a page');

const uploads = new Uploads();
const server = await serve({ folder, uploads: uploads.receive });
const { hostname, port } = new URL(server.url);

afterAll(() => {
  server.close();
  rmSync(root, { recursive: true });
});

/** Unlike `fetch`, sends the path and the Host header as they are given. */
function ask(path, { body = undefined, ...options } = {}) {
  return new Promise((resolve, reject) => {
    request({ hostname, port, path, ...options }, async (response) => {
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) });
    })
      .on('error', reject)
      .end(body);
  });
}

const work = (name) => new WorkFolder(join(root, name));

test('serves the pages on loopback, under a policy that names no other host but Hugging Face', async () => {
  const { status, headers, body } = await ask('/');
  expect([hostname, status, body]).toEqual(['127.0.0.1', 200, 'the studio']);
  expect(headers['content-security-policy']).toContain("default-src 'self'");
  expect(headers['content-security-policy'].match(/[^ ;]*(https?:|\*|'unsafe-eval')[^ ;]*/g)).toEqual([
    'https://huggingface.co',
    'https://*.hf.co',
  ]);
});

test.each([
  ['localhost:8000', 200],
  ['tapes.example', 403],
  ['localhost.tapes.example', 403],
  ['127.0.0.1.tapes.example:80', 403],
])('answers the Host %s with %i', async (host, status) => {
  expect(await ask('/', { headers: { host } })).toMatchObject({ status });
});

test.each(['/../private.txt', '/%2e%2e/private.txt', '/..%2fprivate.txt', '/..\\private.txt', '/%', '/%00', '//'])(
  'finds nothing outside its folder at %s',
  async (path) => {
    const { status, body } = await ask(path);
    expect([status, body]).toBeOneOf([
      [404, ''],
      [200, 'the studio'],
    ]);
  },
);

test('writes uploads at their positions', async () => {
  const folder = work('positions');
  const { url } = uploads.open(folder);
  await ask(`${url}?position=0`, { method: 'PUT', body: '....mdat' });
  await ask(`${url}?position=0`, { method: 'PUT', body: 'moov' });
  expect(readFileSync(folder.draft, 'utf8')).toBe('moovmdat');
});

test('saves, lists, reads and removes segments, and no other file', async () => {
  const { url } = uploads.open(work('segments'));
  for (const name of ['a', 'b']) await ask(`${url}/${name}.segment`, { method: 'PUT', body: name });
  await ask(`${url}/a.segment`, { method: 'DELETE' });
  const bodies = await Promise.all(['', '/a.segment', '/b.segment'].map(async (path) => (await ask(url + path)).body));
  expect(bodies).toEqual(['b.segment', '', 'b']);
  for (const name of ['draft', '..', '../private.txt'])
    expect((await ask(`${url}/${name}`)).status).toBeGreaterThan(400);
});

test('takes an upload only with the token, and only while the job runs', async () => {
  const folder = work('guarded');
  const upload = uploads.open(folder);
  const put = (url) => ask(`${url}?position=0`, { method: 'PUT', body: 'x' });
  expect(await put(`/uploads/${'0'.repeat(48)}`)).toMatchObject({ status: 403 });
  upload.close();
  expect(await put(upload.url)).toMatchObject({ status: 403 });
  expect(readFileSync(folder.draft, 'utf8')).toBe('');
});

test('keeps the reason for a write that the disk refuses', async () => {
  const folder = work('unplugged');
  const upload = uploads.open(folder);
  rmSync(folder.draft);
  await ask(`${upload.url}?position=0`, { method: 'PUT', body: 'x' }).catch(() => undefined);
  await expect.poll(() => upload.failure).toMatchObject({ code: 'ENOENT' });
});
