import { isPending, useQueue } from './queue.ts';

/** Whether an export is running or queued in this tab. The page must not reload while one is. */
export const isExporting = (): boolean => useQueue.getState().some(isPending);

/** Calls `listener` whenever `isExporting` may have changed, until the result is called. */
export const watchExporting = (listener: () => void): (() => void) => useQueue.subscribe(listener);
