/**
 * For each worker that a segment passes through. Spent frames and request bodies lie outside the heap, so the collector
 * would let hundreds of megabytes pile up first. Only the command line's browser allows the call.
 */
export const collectGarbage = (): void => globalThis.gc?.();
