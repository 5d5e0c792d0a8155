import './timeline.css';
import type { ReactElement } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import type { Outline } from '../../src/engine/tape.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Note } from '../widgets/Note.tsx';
import { Filmstrip } from './Filmstrip.tsx';
import { timecode } from './time.ts';
import { seek, stepBy, togglePlay, usePlayback, useTransportKeys } from './transport.ts';

interface Props {
  tape: OpenTape;
  outline: Outline;
  emulated: boolean;
}

function Cuts({ outline: { cuts, length } }: Pick<Props, 'outline'>): ReactElement | undefined {
  if (cuts.length < 2) return undefined;
  const ticks = cuts.slice(1).map((cut) => `M${cut} 0v1`);
  return (
    <svg
      className="cuts"
      role="img"
      aria-label={`${cuts.length} scenes`}
      viewBox={`0 0 ${length - 1} 1`}
      preserveAspectRatio="none"
    >
      <path d={ticks.join('')} />
    </svg>
  );
}

export function Timeline({ tape, outline, emulated }: Props): ReactElement {
  const frame = useStudio((studio) => studio.frame);
  const playing = useStudio((studio) => studio.playing);
  usePlayback(outline);
  useTransportKeys(outline);

  return (
    <section className="timeline" aria-label="Timeline">
      <p className="timecode">
        <span role="timer">{timecode(outline, frame)}</span>
        <span className="muted"> / {timecode(outline, outline.length)}</span>
      </p>
      <div className="transport">
        <IconButton icon="back" label="Previous frame" shortcut="←" onPress={() => stepBy(-1)} />
        <IconButton
          className="play"
          icon={playing ? 'pause' : 'play'}
          label={playing ? 'Pause' : 'Play'}
          shortcut="Space"
          onPress={togglePlay}
        />
        <IconButton icon="forward" label="Next frame" shortcut="→" onPress={() => stepBy(1)} />
      </div>
      {emulated && <Note kind="warning">No graphics card in use, so this is slow.</Note>}
      <Slider
        className="scrubber"
        aria-label="Frame"
        maxValue={Math.max(outline.length - 1, 1)}
        value={frame}
        onChange={seek}
      >
        <SliderTrack className="track">
          <Filmstrip tape={tape} outline={outline} />
          <Cuts outline={outline} />
          <SliderThumb className="thumb" />
        </SliderTrack>
      </Slider>
    </section>
  );
}
