import { type ReactElement, useCallback } from 'react';
import type { Outline } from '../../src/engine/tape.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import { PEAKS_PER_SECOND } from '../../src/media/sound/peaks.ts';
import { Lane, type Paint } from './Lane.tsx';
import type { Waveform } from './waveform.ts';

export function SoundLane({ waveform, outline }: { waveform: Waveform; outline: Outline }): ReactElement {
  const paint = useCallback<Paint>(
    (sheet) => {
      waveform.show(mapOf(outline).stretches(sheet.start, sheet.start + sheet.span));
      sheet.ink('muted', 0.8);
      sheet.columns(waveform.peaks, PEAKS_PER_SECOND, mapOf(outline)).forEach((peak, x) => {
        // The root keeps quiet speech visible beside loud music.
        const height = Math.max(Math.sqrt(Math.max(peak, 0) / 255) * sheet.height, 1);
        sheet.pen.fillRect(x, (sheet.height - height) / 2, 1, height);
      });
    },
    [waveform, outline],
  );
  return (
    <Lane
      className="sound"
      title="Sound"
      summary="The sound's waveform"
      length={outline.length}
      paint={paint}
      watch={waveform.watch}
    />
  );
}
