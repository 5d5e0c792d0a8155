// Playwright copies the body of every request that a page or its workers make into Node, as text, which is several
// times slower than the request. A Blob body is not copied, but stays in memory. It does not watch shared workers.
import { expose, proxy, transfer } from 'comlink';
import type { Target } from '../../media/checkpoint/write-movie.ts';
import { collectGarbage } from '../../media/checkpoint/garbage.ts';
import { BatchingSink } from './batching-sink.ts';

async function request(method: string, url: string, body?: BodyInit): Promise<Response> {
  const response = await fetch(url, { method, body, cache: 'no-store' });
  if (!response.ok) throw new Error(`The upload was answered with status ${response.status}.`);
  return response;
}

function openUpload(url: string) {
  const draft = new BatchingSink(async (body, position) => {
    await request('PUT', `${url}?position=${position}`, body);
  });
  const target: Target = {
    write: (bytes, position) => draft.write(bytes, position),
    list: async () => (await (await request('GET', url)).text()).split('\n').filter(Boolean),
    async read(name) {
      collectGarbage();
      const bytes = await (await request('GET', `${url}/${name}`)).arrayBuffer();
      return transfer(new Uint8Array(bytes), [bytes]);
    },
    async save(name, bytes) {
      await draft.flush();
      await request('PUT', `${url}/${name}`, bytes);
      collectGarbage();
    },
    async remove(name) {
      await request('DELETE', `${url}/${name}`);
    },
  };
  return proxy({ ...target, flush: () => draft.flush() });
}

export type OpenUpload = typeof openUpload;

addEventListener('connect', (event) => {
  if (event instanceof MessageEvent) expose(openUpload, event.ports[0]);
});
