import { type Ratio, valueOf } from '../../src/graph/ratio.ts';

interface Frames {
  readonly format: { readonly rate: Ratio };
  readonly length: number;
}

/** Keeps a frame's own start time from rounding down into the frame before. */
const SLACK = 1e-6;

export const timeOf = ({ format }: Frames, frame: number): number => frame / valueOf(format.rate);

export const clampFrame = ({ length }: Frames, frame: number): number => Math.max(0, Math.min(frame, length - 1));

/** The frame on screen at `time`. */
export const frameAt = (clip: Frames, time: number): number =>
  clampFrame(clip, Math.floor(time * valueOf(clip.format.rate) + SLACK));

/** Hours, minutes, seconds and frames, without dropped numbers: at 29.97 it runs 3.6 seconds an hour behind the clock. */
export function timecode({ format }: Frames, frame: number): string {
  const base = Math.max(1, Math.round(valueOf(format.rate)));
  const seconds = Math.floor(frame / base);
  return [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, frame % base]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
}
