// Playwright copies the body of every request that a page or its workers make into Node, as text: about 50 ms for a
// frame. A Blob body is not copied, but stays in memory. It does not watch shared workers, so uploads go out from here.
import { expose } from 'comlink';

async function put(url: string, body: Uint8Array<ArrayBuffer>): Promise<void> {
  const { ok, status } = await fetch(url, { method: 'PUT', body });
  if (!ok) throw new Error(`The upload was answered with status ${status}.`);
}

export type Put = typeof put;

addEventListener('connect', (event) => {
  if (event instanceof MessageEvent) expose(put, event.ports[0]);
});
