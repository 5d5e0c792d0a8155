import { type Ratio, valueOf } from '../../src/graph/ratio.ts';

interface Frames {
  readonly format: { readonly rate: Ratio };
  readonly length: number;
}

export const clampFrame = ({ length }: Frames, frame: number): number => Math.max(0, Math.min(frame, length - 1));

type Rated = Pick<Frames, 'format'>;

/** The frames in a second of timecode. */
export const timebaseOf = ({ format }: Rated): number => Math.max(1, Math.round(valueOf(format.rate)));

/** How many numbers each minute skips, except every tenth, to keep up with the clock: 2 at 29.97, and 4 at 59.94. */
function droppedBy(clip: Rated): number {
  const base = timebaseOf(clip);
  return base % 30 === 0 && Math.abs(valueOf(clip.format.rate) - base / 1.001) < 0.002 ? base / 15 : 0;
}

/** A frame's timecode as one number, in which the skipped numbers count. */
export function countOf(clip: Rated, frame: number): number {
  const dropped = droppedBy(clip);
  const minute = 60 * timebaseOf(clip) - dropped;
  const tenMinutes = 10 * minute + dropped;
  const minutes = Math.max(0, Math.floor(((frame % tenMinutes) - dropped) / minute));
  return frame + dropped * (9 * Math.floor(frame / tenMinutes) + minutes);
}

/** Hours, minutes, seconds and frames. A semicolon marks drop-frame timecode. */
export function timecode(clip: Rated, frame: number): string {
  const [base, count] = [timebaseOf(clip), countOf(clip, frame)];
  const seconds = Math.floor(count / base);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, count % base];
  const [hh, mm, ss, ff] = parts.map((part) => String(part).padStart(2, '0'));
  return `${hh}:${mm}:${ss}${droppedBy(clip) > 0 ? ';' : ':'}${ff}`;
}

export function durationInWords(clip: Frames, frames: number): string {
  const seconds = frames / valueOf(clip.format.rate);
  const [amount, unit] = seconds < 120 ? [seconds, 'second'] : [seconds / 60, 'minute'];
  return amount.toLocaleString('en', {
    style: 'unit',
    unit,
    unitDisplay: 'long',
    maximumFractionDigits: amount < 10 ? 1 : 0,
  });
}
