import type { ReactElement } from 'react';
import { Heading, ProgressBar } from 'react-aria-components';
import type { Progress } from '../../src/engine/export.ts';
import { Icon } from '../widgets/Icon.tsx';
import { Note } from '../widgets/Note.tsx';
import { Choices } from './Choices.tsx';
import { dismissExport } from './exporting.ts';
import type { Queued } from './queue.ts';
import { timeLeftInWords } from './time-left.ts';
import { useUnfinished } from './unfinished.ts';

const STAGES = {
  survey: 'Reading the whole tape',
  pictures: 'Restoring your tape',
  joining: 'Putting the file together',
};

export function JobBar({ stage, done, total }: Progress): ReactElement {
  return (
    <ProgressBar className="job-bar" aria-label={STAGES[stage]} value={done} maxValue={total || 1}>
      {({ percentage = 0 }) => <div style={{ width: `${percentage}%` }} />}
    </ProgressBar>
  );
}

export function Stopped({ message, fingerprint }: { message: string; fingerprint?: string }): ReactElement {
  const isKept = useUnfinished((list) => list.some((unfinished) => unfinished.fingerprint === fingerprint));
  return (
    <>
      <Heading slot="title">The export stopped</Heading>
      <Note kind="error">{message}</Note>
      {isKept && <p className="muted">What was done is kept, and the export will resume from there.</p>}
      <Choices of={{ Close: dismissExport }} />
    </>
  );
}

export function JobStatus({ name, isDownload, fingerprint, status, cancelling }: Queued): ReactElement {
  const choices = <Choices of={{ Cancel: () => cancelling.abort(), 'Keep working': dismissExport }} />;
  switch (status.state) {
    case 'waiting':
      return (
        <>
          <Heading slot="title">This export is in the queue</Heading>
          <p className="muted">It starts when those before it have ended. Leave this tab open until then.</p>
          {choices}
        </>
      );
    case 'running':
      return (
        <>
          <Heading slot="title">
            {STAGES[status.stage]}
            {status.files > 1 && `: clip ${status.file + 1} of ${status.files}`}
          </Heading>
          <JobBar {...status} />
          <p className="figures">
            <span>{timeLeftInWords(status.secondsLeft)}</span>
            <span className="muted">
              {status.total > 1 && `${status.done.toLocaleString()} of ${status.total.toLocaleString()} frames`}
            </span>
          </p>
          <p className="muted">
            Leave this tab open. Meanwhile you can work on another tape, and queue its export behind this one.
          </p>
          {choices}
        </>
      );
    case 'done':
      return (
        <>
          <Heading slot="title">
            <Icon name="done" /> Your tape is restored
          </Heading>
          <p>
            <strong>{status.files > 1 ? `Each of ${status.files} clips` : name}</strong>{' '}
            {isDownload ? 'has gone to your downloads.' : 'is saved.'}
          </p>
          {status.warnings.map((warning) => (
            <Note key={warning} kind="warning">
              {warning}
            </Note>
          ))}
          <Choices of={{ Close: dismissExport }} />
        </>
      );
    case 'failed':
      return <Stopped message={status.message} fingerprint={fingerprint} />;
  }
}
