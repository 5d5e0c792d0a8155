import { type ReactElement, useCallback, useEffect, useState } from 'react';
import { shallow } from 'zustand/shallow';
import type { Outline } from '../../src/engine/tape.ts';
import { united } from '../../src/graph/ranges.ts';
import type { OpenTape } from '../store.ts';
import { Lane, type Paint } from './Lane.tsx';
import { ticksOf } from './ticks.ts';

const LABEL_ROOM = 84;
const POLL_MS = 400;

/** The cache changes with every pull, and evicts in silence, so it is asked now and then. */
function useCachedFrames({ remote }: OpenTape): readonly number[] {
  const [frames, setFrames] = useState<readonly number[]>([]);
  useEffect(() => {
    const watching = new AbortController();
    void (async () => {
      while (!watching.signal.aborted) {
        const now = (await remote.cachedFrames()).sort((a, b) => a - b);
        setFrames((before) => (shallow(before, now) ? before : now));
        await new Promise((resume) => setTimeout(resume, POLL_MS));
      }
      // Closing the tape ends the loop with an error.
    })().catch(() => undefined);
    return () => watching.abort();
  }, [remote]);
  return frames;
}

/** Timecodes, with a line under the frames that are ready to show. */
export function Ruler({ tape, outline }: { tape: OpenTape; outline: Outline }): ReactElement {
  const cached = useCachedFrames(tape);
  const paint = useCallback<Paint>(
    (sheet) => {
      const { pen, start, span, width, height } = sheet;
      for (const { frame, label } of ticksOf(outline, start, start + span, (LABEL_ROOM * span) / width)) {
        const x = Math.round(sheet.xOf(frame));
        sheet.ink('edge');
        pen.fillRect(x, 3, 1, height);
        sheet.ink('muted');
        if (x + 5 + pen.measureText(label).width < width) pen.fillText(label, x + 5, height / 2 - 1);
      }
      sheet.ink('cached');
      sheet.bars(united(cached.map((frame) => [frame, frame])), height - 3, 3, 2);
    },
    [outline, cached],
  );
  return (
    <Lane
      className="ruler"
      title={<span className="legend">Cached</span>}
      summary={`Timecodes, and cached frames: ${cached.length}`}
      length={outline.length}
      paint={paint}
    />
  );
}
