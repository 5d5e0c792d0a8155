import { useEffect } from 'react';
import { valueOf } from '../../src/graph/ratio.ts';
import type { Outline } from '../../src/engine/tape.ts';
import { useStudio } from '../store.ts';
import { clampFrame, frameAt, timeOf } from './time.ts';

export function seek(frame: number): void {
  useStudio.setState(({ built }) => (built ? { frame: clampFrame(built.outline, frame), playing: false } : {}));
}

export const stepBy = (frames: number): void => seek(useStudio.getState().frame + frames);

export function togglePlay(): void {
  useStudio.setState(({ built, frame, playing }) => {
    const isAtEnd = built !== undefined && frame === built.outline.length - 1;
    return { playing: !playing, frame: isAtEnd && !playing ? 0 : frame };
  });
}

/** Moves the playhead by the clock. The viewer draws the latest frame asked for, so a slow GPU skips and keeps time. */
export function usePlayback(outline: Outline): void {
  const playing = useStudio((studio) => studio.playing);
  useEffect(() => {
    if (!playing) return undefined;
    const origin = performance.now() / 1000 - timeOf(outline, useStudio.getState().frame);
    let request = requestAnimationFrame(function tick() {
      if (!useStudio.getState().playing) return;
      const frame = frameAt(outline, performance.now() / 1000 - origin);
      useStudio.setState({ frame, playing: frame < outline.length - 1 });
      request = requestAnimationFrame(tick);
    });
    return () => cancelAnimationFrame(request);
  }, [playing, outline]);
}

/** Controls that have a use of their own for a key, while they have the focus. */
const OWNERS = {
  space: 'button, input:not([type=range]), textarea, [role=dialog], [role=listbox], [role=menu]',
  arrows:
    'input:not([type=checkbox], .scrubber *), textarea, [role=dialog], [role=listbox], [role=menu], [role=toolbar], [aria-haspopup=listbox]',
};

/** Space plays, the arrows step a frame (a second with Shift), and Home and End go to the ends. */
export function useTransportKeys({ format, length }: Outline): void {
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const stride = event.shiftKey ? Math.round(valueOf(format.rate)) : 1;
      const actions: Partial<Record<string, () => void>> = {
        ' ': () => event.repeat || togglePlay(),
        ArrowLeft: () => stepBy(-stride),
        ArrowRight: () => stepBy(stride),
        Home: () => seek(0),
        End: () => seek(length - 1),
      };
      const action = actions[event.key];
      if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
      if (document.activeElement?.closest(event.key === ' ' ? OWNERS.space : OWNERS.arrows)) return;
      event.preventDefault();
      event.stopPropagation();
      action();
    };
    // On the way down, since React Aria's controls stop a key from bubbling.
    addEventListener('keydown', onKey, { capture: true });
    return () => removeEventListener('keydown', onKey, { capture: true });
  }, [format, length]);
}
