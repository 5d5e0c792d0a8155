// The service worker keeps the studio's pages and scripts. Codecs, models and weights are kept once they have been used.
// A new version takes over only when every window of the old one has closed, so nothing ever reloads a page.
import { create } from 'zustand';
import { z } from 'zod';

export const useUpdate = create(() => ({ isWaiting: false }));

/** Someone who installs the studio expects all of it to work offline. The service worker keeps whatever is fetched. */
async function keepEverything(): Promise<void> {
  await navigator.serviceWorker.ready;
  const files = z.array(z.string()).parse(await (await fetch('on-demand.json')).json());
  for (const file of files) if (!(await caches.match(file))) await (await fetch(file)).blob();
}

async function register(): Promise<void> {
  const registration = await navigator.serviceWorker.register('sw.js');
  const look = (): void => useUpdate.setState({ isWaiting: Boolean(registration.waiting && registration.active) });
  registration.addEventListener('updatefound', () => registration.installing?.addEventListener('statechange', look));
  look();
}

/** A browser may lack service workers or refuse them, and the network may be down. The studio runs all the same. */
export function workOffline(): void {
  if (!import.meta.env.PROD || !('serviceWorker' in navigator)) return;
  const attempt = (work: () => Promise<void>): void => void work().catch(() => undefined);
  attempt(register);
  addEventListener('appinstalled', () => attempt(keepEverything));
  if (matchMedia('(display-mode: standalone)').matches) attempt(keepEverything);
}
