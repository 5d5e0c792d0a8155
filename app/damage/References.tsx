import { type ReactElement, useCallback, useEffect, useRef } from 'react';
import { Button, ToggleButton } from 'react-aria-components';
import type { Outline } from '../../src/engine/tape.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import type { OpenTape } from '../store.ts';
import { useAnswer } from '../viewer/answer.ts';
import { thumbnailsOf } from '../timeline/thumbnails.ts';
import { timecode } from '../timeline/time.ts';
import { seek } from '../timeline/transport.ts';
import { Icon } from '../widgets/Icon.tsx';
import { mark } from './damage.ts';
import { type AllMarks, withPin } from './marks.ts';

function Thumbnail({ tape, frame }: { tape: OpenTape; frame: number }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const thumbnails = thumbnailsOf(tape);
    const paint = (): void => {
      const picture = thumbnails.near(frame);
      if (!picture || !canvas.current) return;
      Object.assign(canvas.current, { width: picture.width, height: picture.height });
      canvas.current.getContext('2d', { willReadFrequently: true })?.drawImage(picture, 0, 0);
    };
    paint();
    return thumbnails.watch(paint);
  }, [tape, frame]);
  return <canvas ref={canvas} />;
}

interface Props {
  tape: OpenTape;
  outline: Outline;
  marks: AllMarks;
  /** The source's. */
  frame: number;
}

/** The clean frames from which this one is repaired, best first. */
export function References({ tape, outline, marks, frame }: Props): ReactElement {
  const references = useAnswer(useCallback(() => tape.remote.overview.references(marks, frame), [tape, marks, frame]));
  useEffect(() => thumbnailsOf(tape).wish('references', references ?? []), [tape, references]);
  if (references?.length === 0) return <p className="references muted">This scene has no clean frame.</p>;
  return (
    <div className="references" role="group" aria-label="References">
      <span className="muted">References</span>
      {references?.map((reference) => {
        const shown = mapOf(outline).frameLike(mapOf(tape.source), reference);
        const time = timecode(outline, shown);
        return (
          <div key={reference} className="reference" title={time}>
            <Button aria-label={`Go to ${time}`} onPress={() => seek(shown)}>
              <Thumbnail tape={tape} frame={reference} />
              <span>{(reference - frame).toLocaleString('en', { signDisplay: 'exceptZero' }).replace('-', '−')}</span>
            </Button>
            <ToggleButton
              className="pin"
              aria-label={`Pin ${time}`}
              isSelected={marks.pinned.includes(reference)}
              onChange={(isPinned) => mark((others) => withPin(others, reference, isPinned))}
            >
              <Icon name="pin" />
            </ToggleButton>
          </div>
        );
      })}
    </div>
  );
}
