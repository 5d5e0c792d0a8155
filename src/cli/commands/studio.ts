import { spawn } from 'node:child_process';
import { Refusal } from '../../graph/refusal.ts';
import { serve, type Server } from '../server.ts';
import { explain, hasCode } from '../explain.ts';
import { tell } from '../tell.ts';

/** The browser keeps a site's settings and files by port, so the studio comes back to the same one when it can. */
const USUAL_PORT = 4601;

export async function studio({ port, open }: { port?: number; open?: boolean }): Promise<void> {
  const { url } = await listen(port);
  console.log(url);
  tell('The studio is at that address until you press Ctrl-C.');
  if (open) await show(url).catch(askToOpen);
}

async function listen(port: number | undefined): Promise<Server> {
  try {
    return await serve({ port: port ?? USUAL_PORT });
  } catch (error) {
    if (!hasCode(error, 'EADDRINUSE', 'EACCES')) throw error;
    if (port === undefined) return serve();
    throw new Refusal(`Port ${port} is in use or reserved. Choose another, or leave --port out.`);
  }
}

/** Opens a browser that is known to have WebGPU, which the default one may lack. */
async function show(url: string): Promise<void> {
  const { findBrowser } = await import('../find-browser.ts');
  const browser = spawn(findBrowser(), [url], { detached: true, stdio: 'ignore' });
  browser.on('error', askToOpen).on('exit', (status) => {
    if (status) askToOpen(new Refusal('The browser did not start.'));
  });
  browser.unref();
}

function askToOpen(error: unknown): void {
  tell(`${explain(error)} Open the address yourself, in a browser with WebGPU.`);
}
