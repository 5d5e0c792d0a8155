import type { PointerEvent } from 'react';
import { useStudio } from '../store.ts';
import { seek } from './transport.ts';
import { useView } from './view.ts';

/** The place in the clip under a column of the window. `element` is anywhere in the lanes. */
export function placeAt(element: Element, clientX: number): number {
  const { left = 0, width = 1 } = element.closest('.lanes')?.querySelector('.across')?.getBoundingClientRect() ?? {};
  const { start, share } = useView.getState();
  return (start + (share * (clientX - left)) / width) * (useStudio.getState().built?.outline.length ?? 0);
}

/** Follows a press of the main button until it ends, wherever the pointer goes. */
export function follow(press: PointerEvent<HTMLElement>, onMove: (clientX: number) => void, onEnd?: () => void): void {
  if (press.button !== 0) return;
  const element: HTMLElement = press.currentTarget;
  const following = new AbortController();
  const { signal } = following;
  element.setPointerCapture(press.pointerId);
  element.addEventListener('pointermove', ({ clientX }) => onMove(clientX), { signal });
  element.addEventListener('lostpointercapture', () => following.abort(), { signal });
  if (onEnd) element.addEventListener('pointerup', onEnd, { signal });
}

export function scrub(press: PointerEvent<HTMLElement>): void {
  if (press.button !== 0) return;
  const { currentTarget: element } = press;
  const seekTo = (clientX: number): void => seek(Math.floor(placeAt(element, clientX)));
  seekTo(press.clientX);
  follow(press, seekTo);
}
