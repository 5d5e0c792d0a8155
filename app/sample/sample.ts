import { wrap } from 'comlink';

/** A worn tape to try the studio on, drawn and worn off the main thread. */
export async function recordSample(): Promise<File> {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise<File>((resolve, reject) => {
      worker.onerror = () => reject(new Error('the sample could not be loaded.'));
      wrap<() => File>(worker)().then(resolve, reject);
    });
  } finally {
    worker.terminate();
  }
}
