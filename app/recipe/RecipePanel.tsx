import './recipe.css';
import { type ReactElement, useState } from 'react';
import { Button, DisclosureGroup, FileTrigger, type Key } from 'react-aria-components';
import type { Step } from '../../src/recipe/recipe.ts';
import { SurveyStatus } from '../analysis/SurveyStatus.tsx';
import { ScorerPanel } from '../scorer/ScorerPanel.tsx';
import { useStudio } from '../store.ts';
import { Busy } from '../widgets/Busy.tsx';
import { Note } from '../widgets/Note.tsx';
import { edit, loadRecipe, saveRecipe, setRecipe } from './editing.ts';
import { entryOf } from './entries.ts';
import { FilterPicker } from './FilterPicker.tsx';
import { NativeSizePanel } from './NativeSizePanel.tsx';
import { isTuned, useSetAside } from './set-aside.ts';
import { StepCard } from './StepCard.tsx';

function Account(): ReactElement {
  const analysis = useStudio((studio) => studio.analysis);
  const warnings = useStudio((studio) => studio.warnings);
  return (
    <section className="account" aria-label="What Retrace found">
      <h2 className="heading">What Retrace found</h2>
      {analysis.state === 'running' && <Busy>Looking at the tape</Busy>}
      {analysis.state === 'failed' && <Note kind="error">{analysis.message}</Note>}
      {analysis.state === 'done' && <p role="status">{analysis.account}</p>}
      <SurveyStatus />
      {warnings.map((warning) => (
        <Note key={warning} kind="warning">
          {warning}
        </Note>
      ))}
    </section>
  );
}

function BringBack(): ReactElement | undefined {
  const { steps } = useSetAside();
  if (!steps) return undefined;
  const bringBack = (): void => {
    useSetAside.setState({ steps: undefined });
    setRecipe(steps.recipe);
  };
  return (
    <Button className="text-button" onPress={bringBack}>
      Bring back your steps for {steps.tape}
    </Button>
  );
}

export function RecipePanel(): ReactElement {
  const entries = useStudio((studio) => studio.entries);
  const tape = useStudio((studio) => studio.tape);
  const fault = useStudio((studio) => studio.fault);
  const analysis = useStudio((studio) => studio.analysis);
  const tuned = useStudio(isTuned);
  const [expanded, setExpanded] = useState(new Set<Key>());

  const add = (step: Step): void => {
    const entry = entryOf(step);
    edit((steps) => [...steps, entry]);
    setExpanded(new Set([entry.key]));
  };

  return (
    <aside className="recipe">
      <Account />
      <section className="steps" aria-label="Steps">
        <header>
          <h2 className="heading">Steps</h2>
          <FileTrigger acceptedFileTypes={['.json']} onSelect={(files) => files?.[0] && void loadRecipe(files[0])}>
            <Button className="text-button">Load recipe</Button>
          </FileTrigger>
          <Button className="text-button" onPress={saveRecipe}>
            Save recipe
          </Button>
        </header>
        {fault && fault.key === undefined && <Note kind="error">{fault.message}</Note>}
        {entries.length === 0 && analysis.state !== 'running' && (
          <p className="muted">No steps: the picture stays as it is.</p>
        )}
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
        {analysis.state === 'done' && tuned && (
          <Button className="text-button" onPress={() => setRecipe(analysis.recipe)}>
            Go back to the steps that Retrace chose
          </Button>
        )}
        <BringBack />
        {tape && <NativeSizePanel key={tape.key} tape={tape} />}
        {tape && <ScorerPanel tape={tape} />}
      </section>
    </aside>
  );
}
