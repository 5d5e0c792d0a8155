import { randomBytes } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '../graph/refusal.ts';
import type { Handler } from './server.ts';

/** Where an export's draft and segments are kept. */
export interface Folder {
  segments(): string[];
  writeDraft(bytes: Readable, position: number): Promise<void>;
  /** After a power cut too, a segment that is there is whole. */
  saveSegment(name: string, bytes: Readable): Promise<void>;
  /** Gives no bytes for one that has gone. */
  readSegment(name: string): Readable;
  removeSegments(names: string[]): void;
}

export interface Upload {
  /**
   * Relative to the server, with the token. GET lists the segments, and PUT with `?position=` writes to the draft.
   * Each segment is below it by name, for GET, PUT and DELETE.
   */
  readonly url: string;
  /** Why the disk refused a request, if it did. */
  readonly failure?: Error;
  close(): void;
}

const ADDRESS = /^(\/uploads\/\w+)(?:\?position=(\d{1,15})|\/([\w.-]+))?$/;

async function answer(folder: Folder, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const [, , position, name] = ADDRESS.exec(request.url ?? '') ?? [];
  const { method } = request;
  if (method === 'GET' && name) return pipeline(folder.readSegment(name), response);
  if (method === 'GET') response.write(folder.segments().join('\n'));
  else if (method === 'PUT' && position) await folder.writeDraft(request, Number(position));
  else if (method === 'PUT' && name) await folder.saveSegment(name, request);
  else if (method === 'DELETE' && name) folder.removeSegments([name]);
  else response.writeHead(405);
  response.end();
}

/** Lets the page use a job's folder. Other programs can reach the server too, but do not know the token. */
export class Uploads {
  readonly #open = new Map<string, { readonly folder: Folder; failure?: Error }>();

  /** Accepts requests for the folder until the upload is closed. */
  open(folder: Folder): Upload {
    const url = `/uploads/${randomBytes(24).toString('hex')}`;
    const upload = { url, folder, close: () => void this.#open.delete(url) };
    this.#open.set(url, upload);
    return upload;
  }

  readonly receive: Handler = (request, response) => {
    const upload = this.#open.get(ADDRESS.exec(request.url ?? '')?.[1] ?? '');
    if (!upload) {
      response.writeHead(403).end();
      return;
    }
    answer(upload.folder, request, response).catch((error: unknown) => {
      if (error instanceof Refusal || (error instanceof Error && 'syscall' in error)) upload.failure ??= error;
      if (!response.headersSent) response.writeHead(500).end();
    });
  };
}
