import type { SoundTrack } from '../capture.ts';

export const PEAKS_PER_SECOND = 500;

/** The loudest sample of any channel in each slice of time, from 0 to 255. `from` and `to` are whole seconds. */
export async function peaksOf(track: SoundTrack | undefined, from: number, to: number): Promise<Uint8Array> {
  const peaks = new Uint8Array((to - from) * PEAKS_PER_SECOND);
  for await (const { time, sampleRate, planes } of track?.blocks?.(from, to) ?? []) {
    const [start, pace] = [(time - from) * PEAKS_PER_SECOND, PEAKS_PER_SECOND / sampleRate];
    for (const plane of planes) {
      for (let k = Math.max(0, Math.ceil(-start / pace)); k < plane.length; k++) {
        const [slice, level] = [Math.floor(start + k * pace), Math.min(255 * Math.abs(plane[k]), 255)];
        if (slice >= peaks.length) break;
        if (level > peaks[slice]) peaks[slice] = level;
      }
    }
  }
  return peaks;
}
