import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { CONTENT_SECURITY_POLICY } from './content-security-policy.ts';

const LOOPBACK = '127.0.0.1';

/** The built pages, as seen from the bundle in dist/cli. */
const PAGES = fileURLToPath(new URL('../studio', import.meta.url));

const HEADERS = new Map([
  ['Content-Security-Policy', `${CONTENT_SECURITY_POLICY}; frame-ancestors 'none'`],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cache-Control', 'no-cache'],
]);

export type Handler = (request: IncomingMessage, response: ServerResponse) => void;

export interface Server {
  readonly url: string;
  close(): void;
}

export interface ServerOptions {
  /** By default, any free port. */
  readonly port?: number;
  readonly folder?: string;
  /** Answers requests under /uploads/. Without it, nothing can be written. */
  readonly uploads?: Handler;
}

/** Serves the pages to this computer alone. */
export async function serve({ port = 0, folder = PAGES, uploads }: ServerOptions = {}): Promise<Server> {
  // sirv lists the folder once and looks requests up in that list, so no path leads out of it.
  const pages = sirv(folder, { etag: true });
  const server = createServer((request, response) => {
    response.setHeaders(HEADERS);
    if (!isAddressedToLoopback(request)) response.writeHead(403).end();
    else if (uploads && request.url?.startsWith('/uploads/')) uploads(request, response);
    else if (request.method === 'GET' || request.method === 'HEAD') pages(request, response);
    else response.writeHead(405).end();
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    close() {
      server.close().closeAllConnections();
    },
  };
}

/** A web site can point its own name at 127.0.0.1, but its requests still carry that name. */
function isAddressedToLoopback({ headers }: IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? '');
}
