import { useEffect } from 'react';

export interface Shortcut {
  /** How the list of keys writes it. */
  readonly label: string;
  readonly does: string;
  /** By `KeyboardEvent.key` in lower case, after `alt+` where Alt is held. */
  readonly actions: Readonly<Partial<Record<string, (event: KeyboardEvent) => void>>>;
  /** Whether holding the key does it again. */
  readonly repeats?: boolean;
}

const TYPING = `input:not([type=range], [type=checkbox], [type=radio]), textarea, select, [contenteditable],
  [role=dialog], [role=alertdialog], [role=listbox], [role=menu]`;
const PRESSING = 'button, summary, input:not([type=range])';
const MOVING = `input:not([type=checkbox], .scrubber *), [role=slider]:not(.scrubber, .scrubber *), [role=toolbar],
  [role=radiogroup], [role=tablist], [role=grid], [aria-haspopup=listbox]:not(.viewer *)`;

/** A button that was clicked keeps the focus, but it is one that was tabbed to that Space should press. */
let hasClicked = false;

/** Whether the control that has the focus has a use of its own for a key. */
function isTaken(key: string): boolean {
  const isIn = (controls: string): boolean => Boolean(document.activeElement?.closest(controls));
  return (
    isIn(TYPING) || (key === ' ' && !hasClicked && isIn(PRESSING)) || (/^(arrow|home|end)/.test(key) && isIn(MOVING))
  );
}

export function useShortcuts(shortcuts: readonly Shortcut[]): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = `${event.altKey ? 'alt+' : ''}${event.key.toLowerCase()}`;
      if (key === 'tab') hasClicked = false;
      const shortcut = shortcuts.find(({ actions }) => Object.hasOwn(actions, key));
      if (!shortcut || event.ctrlKey || event.metaKey || isTaken(key)) return;
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat || shortcut.repeats) shortcut.actions[key]?.(event);
    };
    const listening = new AbortController();
    // On the way down, since React Aria's controls stop events from bubbling.
    const options = { capture: true, signal: listening.signal };
    addEventListener('keydown', onKey, options);
    addEventListener('pointerdown', () => (hasClicked = true), options);
    return () => listening.abort();
  }, [shortcuts]);
}
