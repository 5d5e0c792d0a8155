// Playwright copies the body of every request that a page or its workers make into Node, as text, which is several
// times slower than the request. A Blob body is not copied, but stays in memory. It does not watch shared workers.
import { expose, proxy } from 'comlink';
import { BatchingSink } from './batching-sink.ts';

function openUpload(url: string) {
  return proxy(
    new BatchingSink(async (body, position) => {
      const { ok, status } = await fetch(`${url}?position=${position}`, { method: 'PUT', body });
      if (!ok) throw new Error(`The upload was answered with status ${status}.`);
    }),
  );
}

export type OpenUpload = typeof openUpload;

addEventListener('connect', (event) => {
  if (event instanceof MessageEvent) expose(openUpload, event.ports[0]);
});
