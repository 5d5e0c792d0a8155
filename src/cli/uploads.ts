import { randomBytes } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Handler } from './server.ts';

export interface Upload {
  /** Relative to the server. It holds the token, and takes `?position=` in bytes. */
  readonly url: string;
  /** Why the disk refused a write, if it did. */
  readonly failure?: Error;
  close(): void;
}

/** Lets the page write to a job's file. Other programs can reach the server too, but do not know the token. */
export class Uploads {
  readonly #open = new Map<string, { readonly path: string; failure?: Error }>();

  /** Accepts writes to the existing file at `path` until the upload is closed. */
  open(path: string): Upload {
    const url = `/uploads/${randomBytes(24).toString('hex')}`;
    const upload = { url, path, close: () => void this.#open.delete(url) };
    this.#open.set(url, upload);
    return upload;
  }

  readonly receive: Handler = (request, response) => {
    const [, url = '', position] = /^(.*)\?position=(\d{1,15})$/.exec(request.url ?? '') ?? [];
    const upload = this.#open.get(url);
    if (!upload) {
      response.writeHead(403).end();
      return;
    }
    const file = createWriteStream(upload.path, { flags: 'r+', start: Number(position), highWaterMark: 1 << 20 });
    pipeline(request, file).then(
      () => response.writeHead(204).end(),
      (error: unknown) => {
        if (error instanceof Error && 'syscall' in error) upload.failure = error;
        response.writeHead(500).end();
      },
    );
  };
}
