import './viewer.css';
import { type ReactElement, useRef } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import { displayAspect } from '../../src/graph/format.ts';
import { type Built, type OpenTape, useStudio } from '../store.ts';
import { Icon } from '../widgets/Icon.tsx';
import { Note } from '../widgets/Note.tsx';
import { useScreen } from './screen.ts';

function Wipe(): ReactElement {
  const wipe = useStudio((studio) => studio.wipe);
  return (
    <Slider
      className="wipe"
      aria-label="Wipe from original to restored"
      maxValue={1}
      step={0.005}
      formatOptions={{ style: 'percent' }}
      value={wipe}
      onChange={(position) => useStudio.setState({ wipe: position })}
    >
      <SliderTrack className="track">
        <div className="side" style={{ width: `${100 * wipe}%` }}>
          <span>Original</span>
        </div>
        <div className="side">
          <span>Restored</span>
        </div>
        <SliderThumb className="thumb">
          <Icon name="wipe" />
        </SliderThumb>
      </SliderTrack>
    </Slider>
  );
}

export function Viewer({ tape, built }: { tape: OpenTape; built: Built }): ReactElement {
  const holder = useRef<HTMLDivElement>(null);
  const { isBusy, error } = useScreen(holder, tape);
  const hasFault = useStudio((studio) => studio.fault !== undefined);
  const aspect = displayAspect(tape.source.format);
  return (
    <section className="viewer" aria-label="Viewer" aria-busy={isBusy}>
      <div className="picture" style={{ aspectRatio: aspect, width: `min(100cqw, ${100 * aspect}cqh)` }}>
        <div className="screen" ref={holder} />
        {built.recipe.steps.length > 0 && <Wipe />}
      </div>
      {error !== undefined && <Note kind="error">{error}</Note>}
      {error === undefined && hasFault && (
        <Note kind="warning">A step needs your attention. This is the last picture that worked.</Note>
      )}
    </section>
  );
}
