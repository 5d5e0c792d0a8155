import { type ReactElement, useEffect, useRef } from 'react';
import { Button, Disclosure, DisclosurePanel, Heading } from 'react-aria-components';
import { modelOf } from '../../src/recipe/models.ts';
import { SOURCE } from '../../src/recipe/recipe.ts';
import { Icon } from '../widgets/Icon.tsx';
import { IconButton } from '../widgets/IconButton.tsx';
import { Note } from '../widgets/Note.tsx';
import { Toggle } from '../widgets/Toggle.tsx';
import { filterNamed } from './catalogue.ts';
import { InputField } from './controls/ClipInput.tsx';
import { type ClipChoice, EarlierClips } from './controls/clips.ts';
import { parametersOf } from './controls/control.ts';
import { ParameterField } from './controls/ParameterField.tsx';
import { edit } from './editing.ts';
import { type Entry, idFor, moved, withField } from './entries.ts';
import { StepTime } from './StepTimes.tsx';
import { WeightsField } from './WeightsField.tsx';

interface Place {
  entries: readonly Entry[];
  index: number;
}

const titleOf = ({ step }: Entry): string => filterNamed(step.filter)?.title ?? step.filter;

const RANGES_SHOWN = 6;

function rangesInWords(ranges: readonly unknown[]): string {
  const more = ranges.length - RANGES_SHOWN;
  return JSON.stringify(ranges.slice(0, RANGES_SHOWN)) + (more > 0 ? `, and ${more} more such ranges` : '');
}

function clipsBefore({ entries, index }: Place): ClipChoice[] {
  const steps = entries.slice(0, index).map((entry, earlier) => {
    const id = idFor(entries, earlier);
    const claim = (): void => edit((all) => withField(all, entry.key, 'id', id));
    const name = entry.step.id === undefined ? '' : ` (${id})`;
    return { id, label: `Step ${earlier + 1}: ${titleOf(entry)}${name}`, claim };
  });
  return [{ id: SOURCE, label: 'The original' }, ...steps];
}

function Settings({ entries, index }: Place): ReactElement {
  const { key, step } = entries[index];
  const filter = filterNamed(step.filter);
  const moveTo = (place: number): void => edit((all) => moved(all, index, place));
  return (
    <div className="settings">
      <p className="muted">{filter?.summary}</p>
      <EarlierClips value={clipsBefore({ entries, index })}>
        {parametersOf(filter?.parameters ?? {}).map((parameter) => (
          <ParameterField
            key={parameter.name}
            parameter={parameter}
            value={step[parameter.name]}
            onChange={(value) => edit((all) => withField(all, key, parameter.name, value))}
          />
        ))}
        {(index > 0 || step.clip !== undefined) && (
          <InputField value={step.clip} onChange={(id) => edit((all) => withField(all, key, 'clip', id))} />
        )}
      </EarlierClips>
      {step.filter === 'nnedi3' && <WeightsField />}
      {step.ranges && <p className="muted">It applies only to the frames {rangesInWords(step.ranges)}.</p>}
      <footer>
        <IconButton icon="up" label="Move earlier" isDisabled={index === 0} onPress={() => moveTo(index - 1)} />
        <IconButton
          icon="down"
          label="Move later"
          isDisabled={index === entries.length - 1}
          onPress={() => moveTo(index + 1)}
        />
        <IconButton icon="remove" label="Remove step" onPress={() => edit((all) => all.toSpliced(index, 1))} />
      </footer>
    </div>
  );
}

export function StepCard({
  isExpanded,
  error,
  ...place
}: Place & { isExpanded: boolean; error?: string }): ReactElement {
  const entry = place.entries[place.index];
  const { key, step } = entry;
  const isOn = step.enabled !== false;
  const isLearned = filterNamed(step.filter)?.learned ?? modelOf(step) !== undefined;

  const card = useRef<HTMLElement>(null);
  useEffect(() => {
    if (isExpanded) card.current?.scrollIntoView({ block: 'nearest' });
  }, [isExpanded]);

  return (
    <article ref={card} className="card" aria-label={titleOf(entry)} data-on={isOn} data-faulty={error !== undefined}>
      <Disclosure id={key}>
        <header>
          <Heading>
            <Button slot="trigger">
              <Icon name="chevron" />
              <span className="title">{titleOf(entry)}</span>
              <code className="muted ellipsis">{step.filter}</code>
            </Button>
          </Heading>
          <StepTime step={step} />
          <Toggle
            label={`Use ${titleOf(entry)}`}
            isOn={isOn}
            onChange={(on) => edit((all) => withField(all, key, 'enabled', on ? undefined : false))}
          />
        </header>
        {isLearned && (
          <p className="reason muted">
            <strong className="learned">Learned</strong> It may add detail that was never on the tape.
          </p>
        )}
        {step.reason && <p className="reason muted">{step.reason}</p>}
        <DisclosurePanel>{isExpanded && <Settings {...place} />}</DisclosurePanel>
      </Disclosure>
      {error !== undefined && <Note kind="error">{error}</Note>}
    </article>
  );
}
