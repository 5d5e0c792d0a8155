import { type MouseEvent, type PointerEvent, type ReactElement, useCallback, useMemo, useState } from 'react';
import type { Stage } from '../../src/engine/overview.ts';
import type { Outline } from '../../src/engine/tape.ts';
import type { FrameRange } from '../../src/graph/channel.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import { holds, without } from '../../src/graph/ranges.ts';
import type { Step } from '../../src/recipe/recipe.ts';
import { filterNamed } from '../recipe/catalogue.ts';
import { edit } from '../recipe/editing.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { Actions } from '../widgets/Actions.tsx';
import { useAnswer } from '../viewer/answer.ts';
import { Lane, type Paint } from './Lane.tsx';
import { follow, placeAt } from './pointer.ts';
import { selectionOf, useTimeline } from './store.ts';
import { dragged, type Grip, gripAt, rangesOf, withRanges } from './step-ranges.ts';
import { timecode } from './time.ts';
import { seek } from './transport.ts';

interface Props {
  step: Step;
  stage: Stage;
  outline: Outline;
  onChange: (ranges: readonly FrameRange[]) => void;
}

/** In pixels: how near an end a press takes hold of it, and how far a press may stray and still be a click. */
const REACH = 5;
const CURSORS = { first: 'ew-resize', last: 'ew-resize', whole: 'grab', new: 'crosshair' };
const RANGES_TOLD = 6;

const titleOf = ({ filter }: Step): string => filterNamed(filter)?.title ?? filter;

/** Everything that a drag can do, for the keyboard. */
function RangeMenu({ step, stage, outline, onChange }: Props): ReactElement {
  const selection = selectionOf(useTimeline(), outline.length);
  const [ranges, everywhere] = [rangesOf(step, stage.length), [[0, stage.length - 1]] satisfies FrameRange[]];
  const place = selection ? 'from in to out' : 'at this frame';
  const chosen = (): FrameRange[] => {
    const { frame } = useStudio.getState();
    return mapOf(stage).rangesLike(mapOf(outline), selection ?? [frame, frame]);
  };
  return (
    <Actions
      className="text-button"
      label={`Ranges of ${titleOf(step)}`}
      of={{
        [`Apply only ${place}`]: () => onChange(chosen()),
        [`Also apply ${place}`]: ranges.length > 0 && (() => onChange([...ranges, ...chosen()])),
        [`Do not apply ${place}`]: () => onChange(chosen().reduce(without, ranges.length > 0 ? ranges : everywhere)),
        'Apply everywhere': ranges.length > 0 && (() => onChange(everywhere)),
      }}
    >
      <span className="ellipsis">{titleOf(step)}</span>
    </Actions>
  );
}

function StepLane(props: Props): ReactElement {
  const { step, stage, outline, onChange } = props;
  const isOn = step.enabled !== false;
  const ranges = useMemo(() => (isOn ? rangesOf(step, stage.length) : []), [isOn, step, stage]);
  const [draft, setDraft] = useState<{ readonly of: Step; readonly ranges: readonly FrameRange[] }>();
  const current = draft?.of === step ? draft.ranges : ranges;
  const shown = useMemo(
    () => current.flatMap((range) => mapOf(outline).rangesLike(mapOf(stage), range)),
    [current, outline, stage],
  );
  const unranged = isOn ? (stage.takesRanges ? 'Everywhere' : 'Everywhere: it changes the size or the timing') : 'Off';
  const words = current.length === 0 ? unranged : undefined;

  const paint = useCallback<Paint>(
    (sheet) => {
      sheet.ink('accent', 0.7);
      sheet.bars(shown, 0, sheet.height, 2);
      if (!words) return;
      sheet.ink('accent', isOn ? 0.12 : 0);
      sheet.pen.fillRect(0, 0, sheet.width, sheet.height);
      sheet.ink('muted');
      sheet.label(words, 6, sheet.width);
    },
    [shown, words, isOn],
  );

  const lane = { className: 'step', length: outline.length, paint };
  const told = shown.slice(0, RANGES_TOLD).map((range) => range.map((n) => timecode(outline, n)).join(' to '));
  const summary = `${titleOf(step)}: ${words ?? told.join(', ')}${shown.length > RANGES_TOLD ? ' and more' : ''}`;
  if (!isOn || !stage.takesRanges) {
    return <Lane {...lane} title={<span className="ellipsis">{titleOf(step)}</span>} summary={summary} />;
  }

  const ownPlace = (canvas: Element, x: number): number =>
    mapOf(stage).placeOf(mapOf(outline).timeAt(placeAt(canvas, x)));
  const gripOf = ({ currentTarget: canvas, clientX: x }: MouseEvent): Grip =>
    gripAt(
      current,
      ownPlace(canvas, x),
      (placeAt(canvas, x + REACH) - placeAt(canvas, x)) * (mapOf(stage).rate / mapOf(outline).rate),
    );

  function onPointerDown(press: PointerEvent<HTMLElement>): void {
    const [{ currentTarget: canvas, clientX }, grip] = [press, gripOf(press)];
    let result: FrameRange[] | undefined;
    const onMove = (x: number): void => {
      if (!result && Math.abs(x - clientX) < REACH) return;
      result = dragged(current, grip, ownPlace(canvas, clientX), ownPlace(canvas, x), stage.length);
      setDraft({ of: step, ranges: result });
    };
    follow(press, onMove, () => (result ? onChange(result) : seek(Math.floor(placeAt(canvas, clientX)))));
  }

  function onDoubleClick({ currentTarget, clientX }: MouseEvent): void {
    const others = current.filter((range) => !holds([range], Math.floor(ownPlace(currentTarget, clientX))));
    if (others.length < current.length) onChange(others.length > 0 ? others : [[0, stage.length - 1]]);
  }

  return (
    <Lane
      {...lane}
      title={<RangeMenu {...props} />}
      summary={summary}
      onPointerDown={onPointerDown}
      onPointerMove={(move) =>
        move.buttons || move.currentTarget.style.setProperty('cursor', CURSORS[gripOf(move).part])
      }
      onDoubleClick={onDoubleClick}
    />
  );
}

const keyOf = (step: Step): string | undefined =>
  useStudio.getState().entries.find((entry) => entry.step === step)?.key;

/** A lane for each step that the viewer shows, with the frames to which it applies. */
export function StepLanes({ tape: { remote } }: { tape: OpenTape }): ReactElement[] | undefined {
  const built = useStudio((studio) => studio.built);
  const answer = useAnswer(
    useCallback(async () => {
      if (!built) return undefined;
      // A lane shows its old step until the next answer, and may be dragged again by then.
      const keys = built.recipe.steps.map(keyOf);
      return { ...built, keys, stages: await remote.overview.stages(built.recipe) };
    }, [remote, built]),
  );
  return answer?.recipe.steps.map((step, index) => {
    const stage = answer.stages[index];
    const onChange = (ranges: readonly FrameRange[]): void => {
      const key = keyOf(step) ?? answer.keys[index];
      if (key) edit((all) => withRanges(all, key, ranges, stage.length));
    };
    return <StepLane key={index} step={step} stage={stage} outline={answer.outline} onChange={onChange} />;
  });
}
