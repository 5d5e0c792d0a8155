import { jumpToDamage } from '../damage/damage.ts';
import type { Shortcut } from '../playback/shortcuts.ts';
import { useStudio } from '../store.ts';
import { seek } from './transport.ts';
import { zoom } from './view.ts';

export function jumpToScene(direction: 1 | -1): void {
  const { built, frame } = useStudio.getState();
  const cuts = built?.outline.cuts ?? [];
  const cut = direction > 0 ? cuts.find((first) => first > frame) : cuts.findLast((first) => first < frame);
  if (cut !== undefined) seek(cut);
}

export const TIMELINE_KEYS: readonly Shortcut[] = [
  {
    label: ', .',
    does: 'Go to the previous or the next scene',
    actions: { ',': () => jumpToScene(-1), '.': () => jumpToScene(1) },
    repeats: true,
  },
  {
    label: '[ ]',
    does: 'Go to the previous or the next damage',
    actions: { '[': () => void jumpToDamage(-1), ']': () => void jumpToDamage(1) },
  },
  {
    label: '+ −',
    does: 'Zoom the timeline',
    actions: { '+': () => zoom(2), '=': () => zoom(2), '-': () => zoom(0.5) },
    repeats: true,
  },
];
