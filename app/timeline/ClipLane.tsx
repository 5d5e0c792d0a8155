import { type ReactElement, useCallback } from 'react';
import { Lane, type Paint } from './Lane.tsx';
import { titleOfClip, useTimeline } from './store.ts';

const NARROWEST_NAME = 24;

export function ClipLane({ length }: { length: number }): ReactElement | undefined {
  const clips = useTimeline((markers) => markers.clips);
  const paint = useCallback<Paint>(
    (sheet) => {
      clips.forEach((clip, index) => {
        const extent = sheet.extentOf([clip.first, (clips.at(index + 1)?.first ?? length) - 1]);
        if (!extent) return;
        const [x, width] = extent;
        sheet.ink('edge', index % 2 === 0 ? 1 : 0.6);
        sheet.pen.fillRect(x, 0, Math.max(width - 1, 1), sheet.height);
        sheet.ink('text');
        if (width > NARROWEST_NAME) sheet.label(titleOfClip(clip, index), x + 6, width - 10);
      });
    },
    [clips, length],
  );
  if (clips.length === 0) return undefined;
  return <Lane className="clips" title="Clips" summary={`Clips: ${clips.length}`} length={length} paint={paint} />;
}
