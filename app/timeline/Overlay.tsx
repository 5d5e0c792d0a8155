import type { CSSProperties, PointerEvent, ReactElement } from 'react';
import { VisuallyHidden } from 'react-aria-components';
import type { Outline } from '../../src/engine/tape.ts';
import { useStudio } from '../store.ts';
import { follow, placeAt } from './pointer.ts';
import { selectionOf, setInPoint, setOutPoint, useTimeline } from './store.ts';
import { timecode } from './time.ts';
import { seek } from './transport.ts';
import { useView } from './view.ts';

interface Props {
  outline: Outline;
}

/** The style that puts a box over the frames from `first` up to `end`. */
function usePlacing(length: number): (first: number, end: number) => CSSProperties {
  const { start, share } = useView();
  // Far out of sight is as good as just out of sight, and a box millions of pixels wide is not drawn.
  const percentOf = (place: number): number => Math.max(-50, Math.min((100 * (place / length - start)) / share, 150));
  return (first, end) => ({ left: `${percentOf(first)}%`, width: `${percentOf(end) - percentOf(first)}%` });
}

function Playhead({ outline }: Props): ReactElement {
  const frame = useStudio((studio) => studio.frame);
  const placing = usePlacing(outline.length);
  return (
    <div className="scrubber">
      <VisuallyHidden>
        <input
          type="range"
          aria-label="Frame"
          aria-valuetext={timecode(outline, frame)}
          max={outline.length - 1}
          value={frame}
          onChange={({ target }) => seek(target.valueAsNumber)}
        />
      </VisuallyHidden>
      <div className="playhead" style={placing(frame, frame + 1)} />
    </div>
  );
}

/** Dims what an export leaves out. The keyboard sets the points at the playhead, so the handles are for the pointer. */
function Selection({ outline: { length } }: Props): ReactElement | undefined {
  const selection = selectionOf(useTimeline(), length);
  const placing = usePlacing(length);
  if (!selection) return undefined;
  const [first, last] = selection;
  const drag = (move: (edge: number) => void) => (press: PointerEvent<HTMLElement>) => {
    const { currentTarget: handle } = press;
    follow(press, (x) => move(Math.round(placeAt(handle, x))));
  };
  return (
    <>
      <div className="left-out before" style={placing(0, first)}>
        <div onPointerDown={drag((edge) => setInPoint(Math.max(0, Math.min(edge, last))))} />
      </div>
      <div className="left-out after" style={placing(last + 1, length)}>
        <div onPointerDown={drag((edge) => setOutPoint(Math.max(first, Math.min(edge, length) - 1)))} />
      </div>
    </>
  );
}

/** What lies across all lanes. */
export function Overlay({ outline }: Props): ReactElement {
  return (
    <div className="across">
      <Selection outline={outline} />
      <Playhead outline={outline} />
    </div>
  );
}
