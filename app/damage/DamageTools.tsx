import { type ReactElement, useMemo, useState } from 'react';
import { Button, ToggleButton } from 'react-aria-components';
import type { Outline } from '../../src/engine/tape.ts';
import type { FrameRange } from '../../src/graph/channel.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import { without } from '../../src/graph/ranges.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { selectionOf, useTimeline } from '../timeline/store.ts';
import { Icon } from '../widgets/Icon.tsx';
import { IconButton } from '../widgets/IconButton.tsx';
import { type Damage, jumpToDamage, mark } from './damage.ts';
import { judged, repairIn, type Verdict, withPin } from './marks.ts';
import { References } from './References.tsx';

interface Props {
  tape: OpenTape;
  outline: Outline;
  damage: Damage;
}

const VERDICTS: readonly (readonly [Verdict, string])[] = [
  ['clean', 'Clean'],
  ['damaged', 'Damaged'],
];

function Bursts({ verdicts, marks }: Damage): ReactElement {
  const count = useMemo(() => verdicts.reduce((sum, flag) => sum + flag, 0), [verdicts]);
  const isRepairing = useStudio(({ entries }) => (repairIn(entries)?.step ?? { enabled: false }).enabled !== false);
  return (
    <div className="cluster">
      <IconButton
        icon="previous"
        label="Previous damage"
        shortcut="["
        isDisabled={count === 0}
        onPress={() => void jumpToDamage(-1)}
      />
      <span>{count > 0 ? `${count.toLocaleString()} damaged ${count > 1 ? 'frames' : 'frame'}` : 'No damage'}</span>
      <IconButton
        icon="next"
        label="Next damage"
        shortcut="]"
        isDisabled={count === 0}
        onPress={() => void jumpToDamage(1)}
      />
      {count > 0 && !isRepairing && (
        <Button className="button" onPress={() => mark((same) => same)}>
          Repair
        </Button>
      )}
      {marks.threshold !== undefined && (
        <IconButton
          icon="reset"
          label="Reset the threshold"
          onPress={() => mark((others) => ({ ...others, threshold: undefined }))}
        />
      )}
    </div>
  );
}

function ThisFrame({ tape, outline, damage: { marks } }: Props): ReactElement {
  const frame = useStudio((studio) => mapOf(tape.source).frameLike(mapOf(outline), studio.frame));
  const selection = selectionOf(useTimeline(), outline.length);
  const [isWide, setIsWide] = useState(false);
  const ranges: FrameRange[] =
    selection && isWide ? mapOf(tape.source).rangesLike(mapOf(outline), selection) : [[frame, frame]];
  const judge = (verdict?: Verdict): void =>
    mark((all) => ranges.reduce((done, range) => judged(done, range, verdict), all));
  return (
    <>
      <div className="cluster" role="group" aria-label="Mark">
        <span className="muted">Mark</span>
        {selection && (
          <ToggleButton className="button" isSelected={isWide} onChange={setIsWide}>
            In to out
          </ToggleButton>
        )}
        {VERDICTS.map(([verdict, title]) => (
          <ToggleButton
            key={verdict}
            className="button"
            isSelected={marks[verdict].reduce(without, ranges).length === 0}
            onChange={(isOn) => judge(isOn ? verdict : undefined)}
          >
            {title}
          </ToggleButton>
        ))}
        <ToggleButton
          className="button"
          isSelected={marks.pinned.includes(frame)}
          onChange={(isPinned) => mark((others) => withPin(others, frame, isPinned))}
        >
          <Icon name="pin" />
          Reference
        </ToggleButton>
      </div>
      <References tape={tape} outline={outline} marks={marks} frame={frame} />
    </>
  );
}

export function DamageTools({ damage, ...clip }: Omit<Props, 'damage'> & { damage?: Damage }): ReactElement {
  return (
    <div className="tools damage-tools" role="group" aria-label="Damage">
      {damage ? (
        <>
          <Bursts {...damage} />
          <ThisFrame {...clip} damage={damage} />
        </>
      ) : (
        <p className="muted">The damage is shown once the whole tape has been read.</p>
      )}
    </div>
  );
}
