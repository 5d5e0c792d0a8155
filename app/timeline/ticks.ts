import type { Timed } from '../../src/graph/frame-map.ts';
import { firstPassing } from '../../src/graph/search.ts';
import { countOf, timebaseOf, timecode } from './time.ts';

export interface Tick {
  readonly frame: number;
  readonly label: string;
}

const FRAMES = [1, 2, 3, 4, 5, 6, 10, 12, 15, 20, 25, 30];
const SECONDS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200];

/** The frames with round timecodes from `from` up to `to`, about `spacing` frames apart or more. */
export function ticksOf(clip: Timed, from: number, to: number, spacing: number): Tick[] {
  const base = timebaseOf(clip);
  const steps = [...FRAMES.filter((step) => step < base && base % step === 0), ...SECONDS.map((step) => step * base)];
  const step = steps.find((frames) => frames >= spacing) ?? 3600 * base * Math.ceil(spacing / base / 3600);
  const ticks: Tick[] = [];
  for (let count = step * Math.floor(countOf(clip, Math.floor(from)) / step); ; count += step) {
    const frame = firstPassing(clip.length, (n) => countOf(clip, n) >= count);
    if (frame >= Math.min(to, clip.length)) return ticks;
    const label = timecode(clip, frame);
    if (frame !== ticks.at(-1)?.frame) ticks.push({ frame, label: step < base ? label : label.replace(/.\d+$/, '') });
  }
}
