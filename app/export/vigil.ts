/** Until it is disposed of, the screen stays on, so that the computer does not sleep, and closing the tab asks first. */
export function keepVigil(): Disposable {
  const vigil = new AbortController();
  const { signal } = vigil;

  async function stayAwake(): Promise<void> {
    // A browser may lack the lock or refuse it, as on a low battery. The export goes on without it.
    const lock = 'wakeLock' in navigator ? await navigator.wakeLock.request().catch(() => undefined) : undefined;
    if (signal.aborted) await lock?.release();
    else signal.addEventListener('abort', () => void lock?.release());
  }

  void stayAwake();
  // Hiding the tab releases the lock.
  document.addEventListener('visibilitychange', () => document.hidden || void stayAwake(), { signal });
  addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
  return { [Symbol.dispose]: () => vigil.abort() };
}
