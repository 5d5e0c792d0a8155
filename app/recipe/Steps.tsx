import { type ReactElement, useState } from 'react';
import { Button, DisclosureGroup, type Key, ToggleButton } from 'react-aria-components';
import type { Step } from '../../src/recipe/recipe.ts';
import { copyCommandLine } from '../export/copying.ts';
import { askForFiles } from '../project/choosing.ts';
import { ScorerPanel } from '../scorer/ScorerPanel.tsx';
import { type OpenTape, useStudio } from '../store.ts';
import { Actions } from '../widgets/Actions.tsx';
import { Note } from '../widgets/Note.tsx';
import { edit, loadRecipe, saveRecipe, setRecipe } from './editing.ts';
import { entryOf } from './entries.ts';
import { FilterPicker } from './FilterPicker.tsx';
import { JsonView } from './JsonView.tsx';
import { NativeSizePanel } from './NativeSizePanel.tsx';
import { Presets } from './Presets.tsx';
import { useSetAside } from './set-aside.ts';
import { StepCard } from './StepCard.tsx';
import { timeSteps, TotalTime } from './StepTimes.tsx';

function BringBack({ tape }: { tape: OpenTape }): ReactElement | undefined {
  const { steps } = useSetAside();
  if (!steps || steps.tape === tape.name) return undefined;
  const bringBack = (): void => {
    useSetAside.setState({ steps: undefined });
    setRecipe(steps.recipe);
  };
  return (
    <Button className="text-button" onPress={bringBack}>
      Use your steps for {steps.tape}
    </Button>
  );
}

function Cards(): ReactElement {
  const entries = useStudio((studio) => studio.entries);
  const fault = useStudio((studio) => studio.fault);
  const isAnalysing = useStudio(({ analysis }) => analysis.state === 'running');
  const [expanded, setExpanded] = useState(new Set<Key>());

  const add = (step: Step): void => {
    const entry = entryOf(step);
    edit((steps) => [...steps, entry]);
    setExpanded(new Set([entry.key]));
  };

  return (
    <>
      {fault && fault.key === undefined && <Note kind="error">{fault.message}</Note>}
      {entries.length === 0 && !isAnalysing && <p className="muted">No steps: the picture stays as it is.</p>}
      <DisclosureGroup className="cards" expandedKeys={expanded} onExpandedChange={setExpanded}>
        {entries.map(({ key }, index) => (
          <StepCard
            key={key}
            entries={entries}
            index={index}
            isExpanded={expanded.has(key)}
            error={fault?.key === key ? fault.message : undefined}
          />
        ))}
      </DisclosureGroup>
      <FilterPicker onPick={add} />
    </>
  );
}

export function Steps({ tape }: { tape: OpenTape }): ReactElement {
  const [isJson, setIsJson] = useState(false);
  return (
    <section className="steps" aria-label="Steps">
      <header>
        <h2 className="heading">Steps</h2>
        <ToggleButton className="text-button" isSelected={isJson} onChange={setIsJson}>
          JSON
        </ToggleButton>
        <Presets tape={tape} />
        <Actions
          className="text-button"
          of={{
            'Load recipe…': () => askForFiles(([file]) => void loadRecipe(file), '.json'),
            'Save recipe': saveRecipe,
            'Copy as command line': () => void copyCommandLine(tape),
            'Time each step': () => void timeSteps(),
          }}
        >
          Recipe
        </Actions>
      </header>
      <TotalTime />
      {isJson ? <JsonView /> : <Cards />}
      <BringBack tape={tape} />
      <NativeSizePanel tape={tape} />
      <ScorerPanel tape={tape} />
    </section>
  );
}
