import { createEndpoint, releaseProxy, transferHandlers, wrap } from 'comlink';
import type { Sink } from '../../media/movie.ts';
import type { OpenUpload } from './upload-worker.ts';

const worker = new SharedWorker(new URL('./upload-worker.ts', import.meta.url), { type: 'module' });
const openUpload = wrap<OpenUpload>(worker.port);

// Comlink passes a remote object on by relaying its calls, which would copy every frame through this page.
// Handing over a port instead lets the two workers talk directly.
const ports = new WeakMap<object, MessagePort>();
const relaying = transferHandlers.get('proxy');
if (relaying) {
  transferHandlers.set('proxy', {
    ...relaying,
    serialize(value: object) {
      const port = ports.get(value);
      return port ? [port, [port]] : relaying.serialize(value);
    },
  });
}

/** Gives `write` a sink to pass to the engine, and resolves when the server has all that was written to it. */
export async function uploading<T>(url: string, write: (sink: Sink) => Promise<T>): Promise<T> {
  const sink = await openUpload(url);
  ports.set(sink, await sink[createEndpoint]());
  try {
    const result = await write(sink);
    await sink.flush();
    return result;
  } finally {
    sink[releaseProxy]();
  }
}
