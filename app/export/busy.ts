import { useStudio } from '../store.ts';

/** Whether an export is running or queued in this tab. The page must not reload while one is. */
export function isExporting(): boolean {
  const state = useStudio.getState().export?.state;
  return state === 'running' || state === 'awaiting-survey';
}

/** Calls `listener` whenever `isExporting` may have changed, until the result is called. */
export const watchExporting = (listener: () => void): (() => void) => useStudio.subscribe(listener);
