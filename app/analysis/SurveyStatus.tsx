import './survey.css';
import type { ReactElement } from 'react';
import { Button, ProgressBar } from 'react-aria-components';
import { useStudio } from '../store.ts';
import { Note } from '../widgets/Note.tsx';
import { pauseSurvey, readWholeTape } from './analysing.ts';

function SurveyBar(): ReactElement {
  const share = useStudio(({ survey }) => (survey?.state === 'running' ? survey.share : 1));
  return (
    <ProgressBar className="survey-bar" aria-label="Tape read" value={share} maxValue={1}>
      <div style={{ width: `${100 * share}%` }} />
    </ProgressBar>
  );
}

export function SurveyStatus(): ReactElement | undefined {
  const tape = useStudio((studio) => studio.tape);
  const survey = useStudio((studio) => studio.survey);
  if (!tape || !survey || survey.state === 'done') return undefined;
  const isRunning = survey.state === 'running';
  return (
    <div className="survey">
      {survey.state === 'failed' ? (
        <Note kind="error">{survey.message}</Note>
      ) : (
        <p className="muted">{isRunning ? 'Reading the whole tape…' : 'This is judged from samples.'}</p>
      )}
      <Button className="text-button" onPress={isRunning ? pauseSurvey : () => void readWholeTape(tape)}>
        {isRunning ? 'Stop' : 'Read the rest'}
      </Button>
      {isRunning && <SurveyBar />}
    </div>
  );
}
