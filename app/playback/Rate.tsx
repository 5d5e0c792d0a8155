import type { ReactElement } from 'react';
import { useRun } from './run.ts';
import { usePlaying } from './store.ts';

/** A clock and a screen never agree exactly. */
const NEARLY = 0.95;

/** How playback is going, if that is not simply forwards with every frame. `drawn` is in pictures a second. */
export function Rate({ drawn, isAlways }: { drawn?: number; isAlways: boolean }): ReactElement | undefined {
  const due = useRun(({ run }) => run?.rate);
  const speed = usePlaying((playback) => playback.speed);
  if (due === undefined) return undefined;
  const isSkipping = drawn !== undefined && drawn < NEARLY * due;
  const words = [
    speed !== 1 && `${Math.abs(speed)}× ${speed < 0 ? 'backwards' : 'forwards'}`,
    isSkipping && `Showing ${drawn.toFixed(drawn < 10 ? 1 : 0)} of ${Math.round(due)} frames a second`,
    !isSkipping && isAlways && drawn !== undefined && `Showing all ${Math.round(due)} frames a second`,
  ].filter(Boolean);
  return words.length > 0 ? <p className="rate overlay">{words.join(' · ')}</p> : undefined;
}
