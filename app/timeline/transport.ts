import { useEffect, useMemo } from 'react';
import type { Outline } from '../../src/engine/tape.ts';
import { valueOf } from '../../src/graph/ratio.ts';
import { shuttled } from '../playback/course.ts';
import { play } from '../playback/run.ts';
import { type Shortcut, useShortcuts } from '../playback/shortcuts.ts';
import { toggleMute, usePlaying } from '../playback/store.ts';
import { useStudio } from '../store.ts';
import { clearInOut, setInPoint, setOutPoint, useTimeline } from './store.ts';
import { clampFrame } from './time.ts';

export function seek(frame: number): void {
  useStudio.setState(({ built }) => (built ? { frame: clampFrame(built.outline, frame), playing: false } : {}));
}

export const stepBy = (frames: number): void => seek(useStudio.getState().frame + frames);

function playAt(speed: number): void {
  usePlaying.setState({ speed });
  useStudio.setState({ playing: true });
}

const stop = (): void => useStudio.setState({ playing: false });

export const togglePlay = (): void => (useStudio.getState().playing ? stop() : playAt(1));

/** It starts again from the playhead whenever what it plays changes. A step that leaves the timing alone does not. */
export function usePlayback({ format, length, timeline }: Outline): void {
  const playing = useStudio((studio) => studio.playing);
  const settings = useStudio((studio) => studio.exportSettings);
  const speed = usePlaying((playback) => playback.speed);
  const inPoint = useTimeline((markers) => markers.inPoint);
  const outPoint = useTimeline((markers) => markers.outPoint);
  const timing = useMemo(() => JSON.stringify([format.rate, length, timeline]), [format, length, timeline]);
  useEffect(() => {
    if (!playing) return undefined;
    const stopping = new AbortController();
    void play(stopping.signal);
    return () => stopping.abort();
  }, [playing, settings, speed, inPoint, outPoint, timing]);
}

let isHoldingK = false;

function holdK(): void {
  stop();
  isHoldingK = true;
  const holding = new AbortController();
  const release = (): void => {
    isHoldingK = false;
    holding.abort();
  };
  const options = { capture: true, signal: holding.signal };
  addEventListener('keyup', ({ key }) => key.toLowerCase() === 'k' && release(), options);
  addEventListener('blur', release, options);
}

function shuttle(direction: 1 | -1, { repeat }: KeyboardEvent): void {
  if (isHoldingK) stepBy(direction);
  else if (!repeat) playAt(shuttled(useStudio.getState().playing ? usePlaying.getState().speed : 0, direction));
}

export function transportKeys({ format, length }: Outline): Shortcut[] {
  const stride = ({ shiftKey }: KeyboardEvent): number =>
    shiftKey ? Math.max(Math.round(valueOf(format.rate)), 1) : 1;
  return [
    { label: 'Space', does: 'Play or pause', actions: { ' ': togglePlay } },
    {
      label: 'J L',
      does: 'Play backwards or forwards; again for faster',
      actions: { j: (event) => shuttle(-1, event), l: (event) => shuttle(1, event) },
      repeats: true,
    },
    { label: 'K', does: 'Stop; hold it with J or L to step', actions: { k: holdK } },
    {
      label: '← →',
      does: 'Step a frame, or a second with Shift',
      actions: { arrowleft: (event) => stepBy(-stride(event)), arrowright: (event) => stepBy(stride(event)) },
      repeats: true,
    },
    {
      label: 'Home End',
      does: 'Go to the start or the end',
      actions: { home: () => seek(0), end: () => seek(length) },
    },
    {
      label: 'I O',
      does: 'Set the in or the out point; playback loops',
      actions: { i: () => setInPoint(), o: () => setOutPoint() },
    },
    { label: 'X', does: 'Clear the in and out points', actions: { x: clearInOut } },
    { label: 'M', does: 'Mute', actions: { m: toggleMute } },
  ];
}

export function useTransportKeys(outline: Outline): void {
  useShortcuts(useMemo(() => transportKeys(outline), [outline]));
}
