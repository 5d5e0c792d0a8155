import { useEffect } from 'react';
import { useStudio } from '../store.ts';
import { edit } from './editing.ts';
import { endGesture, isTextField, watchGestures } from './gestures.ts';

function travel(direction: 'undo' | 'redo'): void {
  endGesture();
  useStudio.temporal.getState()[direction]();
  edit((entries) => entries);
}

export const undo = (): void => travel('undo');
export const redo = (): void => travel('redo');

export function forgetHistory(): void {
  endGesture();
  useStudio.temporal.getState().clear();
}

/** Ctrl or ⌘ with Z undoes, and with Shift+Z or Y redoes. A text field keeps those keys for its own text. */
export function useHistoryKeys(): void {
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== 'z' && key !== 'y')) return;
      if (isTextField(event.target) || document.activeElement?.closest('[role=dialog]')) return;
      event.preventDefault();
      travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    };
    watchGestures(signal);
    addEventListener('keydown', onKey, { capture: true, signal });
    return () => listening.abort();
  }, []);
}
