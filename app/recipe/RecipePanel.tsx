import './recipe.css';
import './json-view.css';
import './presets.css';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { choosePreset } from '../analysis/analysing.ts';
import { SurveyStatus } from '../analysis/SurveyStatus.tsx';
import { setDetailed, useDetailed } from '../shell/layout.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { Busy } from '../widgets/Busy.tsx';
import { Icon } from '../widgets/Icon.tsx';
import { Note } from '../widgets/Note.tsx';
import { adopt, isTuned, stepsOf } from './basis.ts';
import { recipeOf, same } from './entries.ts';
import { Steps } from './Steps.tsx';
import { Strength } from './Strength.tsx';

function GoBack(): ReactElement | undefined {
  const analysis = useStudio((studio) => studio.analysis);
  const entries = useStudio((studio) => studio.entries);
  const { preset, strength } = useStudio((studio) => studio.basis);
  if (analysis.state !== 'done') return undefined;
  const basis = { preset, strength, steps: analysis.recipe.steps };
  if (same(recipeOf(entries).steps, stepsOf(basis))) return undefined;
  return (
    <Button className="link hint" onPress={() => adopt(basis)}>
      Go back to the steps that Retrace chose
    </Button>
  );
}

/** Where the GPU is emulated the studio starts with `fast`, which should not pass for the best that it can do. */
function DoMore({ tape }: { tape: OpenTape }): ReactElement | undefined {
  const isFast = useStudio((studio) => studio.basis.preset === 'fast' && !isTuned(studio));
  if (!isFast) return undefined;
  return (
    <Button className="link hint" onPress={() => choosePreset(tape, 'auto')}>
      These are quick steps. Use the thorough ones, which take much longer
    </Button>
  );
}

function Account({ tape }: { tape: OpenTape }): ReactElement {
  const analysis = useStudio((studio) => studio.analysis);
  const warnings = useStudio((studio) => studio.warnings);
  return (
    <section className="account" aria-label="What Retrace found">
      <h2 className="heading">What Retrace found</h2>
      {analysis.state === 'running' && <Busy>Looking at the tape</Busy>}
      {analysis.state === 'failed' && <Note kind="error">{analysis.message}</Note>}
      {analysis.state === 'done' && <p role="status">{analysis.account}</p>}
      <GoBack />
      <DoMore tape={tape} />
      <SurveyStatus />
      {warnings.map((warning) => (
        <Note key={warning} kind="warning">
          {warning}
        </Note>
      ))}
    </section>
  );
}

export function RecipePanel({ tape }: { tape: OpenTape }): ReactElement {
  const isDetailed = useDetailed();
  const hasFault = useStudio(({ fault }) => fault !== undefined);
  return (
    <aside className="recipe">
      <Account tape={tape} />
      <Strength />
      {/* A step that cannot run holds up the export, so it is never out of sight. */}
      {(isDetailed || hasFault) && <Steps tape={tape} />}
      <footer>
        <Button className="button" onPress={() => setDetailed(!isDetailed)}>
          <Icon name="options" />
          {isDetailed ? 'Show fewer controls' : 'Show all controls'}
        </Button>
      </footer>
    </aside>
  );
}
