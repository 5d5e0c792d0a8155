import './timeline.css';
import './lanes.css';
import { type ReactElement, useCallback, useMemo, useRef } from 'react';
import { ToggleButton } from 'react-aria-components';
import type { Outline } from '../../src/engine/tape.ts';
import { framesIn } from '../../src/graph/ranges.ts';
import { useDamage } from '../damage/damage.ts';
import { DamageLane } from '../damage/DamageLane.tsx';
import { DamageTools } from '../damage/DamageTools.tsx';
import { useShortcuts } from '../playback/shortcuts.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { useAnswer } from '../viewer/answer.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Note } from '../widgets/Note.tsx';
import { BlankMarks, BlankOffer } from './Blanks.tsx';
import { ClipLane } from './ClipLane.tsx';
import { blanksIn } from './cutting.ts';
import { CutTools } from './CutTools.tsx';
import { Filmstrip } from './Filmstrip.tsx';
import { TIMELINE_KEYS } from './keys.ts';
import { Overlay } from './Overlay.tsx';
import { PlayControls } from './PlayControls.tsx';
import { Ruler } from './Ruler.tsx';
import { SoundLane } from './SoundLane.tsx';
import { StepLanes } from './StepLanes.tsx';
import { clearInOut, selectionOf, useTimeline } from './store.ts';
import { durationInWords, timecode } from './time.ts';
import { toggleTool, type Tool, useView } from './view.ts';
import { Waveform } from './waveform.ts';
import { useWheel, ZoomBar } from './Zoom.tsx';

interface Props {
  tape: OpenTape;
  outline: Outline;
  emulated: boolean;
}

const TOOLS: readonly (readonly [Tool, string])[] = [
  ['damage', 'Damage'],
  ['cut', 'Cut'],
  ['ranges', 'Ranges'],
];

function Position({ outline, emulated }: Omit<Props, 'tape'>): ReactElement {
  const frame = useStudio((studio) => studio.frame);
  const selection = selectionOf(useTimeline(), outline.length);
  return (
    <div className="position">
      <p className="timecode">
        <span role="timer">{timecode(outline, frame)}</span>
        <span className="muted"> / {timecode(outline, outline.length)}</span>
      </p>
      {selection && (
        <div className="selected">
          <span className="ellipsis">In to out: {durationInWords(outline, framesIn([selection]))}</span>
          <IconButton icon="close" label="Clear in and out" onPress={clearInOut} />
        </div>
      )}
      {emulated && !selection && <Note kind="warning">No graphics card, so this is slow.</Note>}
    </div>
  );
}

/** A plain strip of pictures, until a tool is opened. Each tool brings its own lanes and controls. */
export function Timeline({ tape, outline, emulated }: Props): ReactElement {
  const tools = useView((view) => view.tools);
  const isOpen = tools.length > 0;
  const isRead = useStudio(({ survey }) => survey?.state === 'done');
  const chart = useAnswer(useCallback(async () => (isRead ? tape.remote.overview.chart() : undefined), [tape, isRead]));
  const damage = useDamage(tape, tools.includes('damage') ? chart : undefined);
  const blanks = useMemo(() => blanksIn(tape, outline, chart?.blanks ?? []), [tape, outline, chart]);
  const waveform = useMemo(() => (tape.probe.audio.length > 0 ? new Waveform(tape) : undefined), [tape]);
  const lanes = useRef<HTMLDivElement>(null);
  useWheel(lanes);
  useShortcuts(TIMELINE_KEYS);

  return (
    <section className="timeline" aria-label="Timeline" data-open={isOpen}>
      <header>
        <Position outline={outline} emulated={emulated} />
        <PlayControls outline={outline} />
        <div className="cluster" role="group" aria-label="Timeline tools">
          {TOOLS.map(([tool, title]) => (
            <ToggleButton
              key={tool}
              className="button"
              isSelected={tools.includes(tool)}
              onChange={() => toggleTool(tool)}
            >
              {title}
            </ToggleButton>
          ))}
        </div>
      </header>
      <div className="lanes" ref={lanes}>
        <div>
          {isOpen && <Ruler tape={tape} outline={outline} />}
          <Filmstrip tape={tape} outline={outline} />
          <BlankMarks blanks={blanks} length={outline.length} />
          {tools.includes('cut') && waveform && <SoundLane waveform={waveform} outline={outline} />}
          {tools.includes('cut') && <ClipLane length={outline.length} />}
          {damage && <DamageLane tape={tape} outline={outline} damage={damage} />}
          {tools.includes('ranges') && <StepLanes tape={tape} />}
          <Overlay outline={outline} />
        </div>
      </div>
      {isOpen && <ZoomBar />}
      {tools.includes('damage') && <DamageTools tape={tape} outline={outline} damage={damage} />}
      {tools.includes('cut') && <CutTools tape={tape} outline={outline} />}
      <BlankOffer outline={outline} blanks={blanks} />
    </section>
  );
}
