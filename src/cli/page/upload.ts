import { createEndpoint, releaseProxy, transferHandlers, wrap } from 'comlink';
import type { Target } from '../../media/checkpoint/write-movie.ts';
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

/** A target that can be passed to the engine once. */
export async function openTarget(url: string) {
  const upload = await openUpload(url);
  ports.set(upload, await upload[createEndpoint]());
  return upload;
}

/** Gives `write` a target to pass to the engine, and resolves when the server has all that was written. */
export async function uploading<T>(url: string, write: (target: Target) => Promise<T>): Promise<T> {
  const upload = await openTarget(url);
  try {
    const result = await write(upload);
    await upload.flush();
    return result;
  } finally {
    upload[releaseProxy]();
  }
}
