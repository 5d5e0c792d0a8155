import './export.css';
import type { ReactElement } from 'react';
import { Button, Dialog, Heading, Modal, ProgressBar } from 'react-aria-components';
import { type Export, useStudio } from '../store.ts';
import { Icon } from '../widgets/Icon.tsx';
import { Note } from '../widgets/Note.tsx';
import { cancelExport, dismissExport } from './exporting.ts';
import { timeLeftInWords } from './time-left.ts';

function Status({ job }: { job: Export }): ReactElement {
  switch (job.state) {
    case 'running':
      return (
        <>
          <Heading slot="title">Restoring your tape</Heading>
          <ProgressBar aria-label="Frames exported" value={job.done} maxValue={job.total}>
            {({ percentage = 0 }) => <div style={{ width: `${percentage}%` }} />}
          </ProgressBar>
          <p className="figures">
            <span>{timeLeftInWords(job.secondsLeft)}</span>
            <span className="muted">
              {job.done.toLocaleString()} of {job.total.toLocaleString()} frames
            </span>
          </p>
          <p className="muted">Keep this tab open until it is done.</p>
        </>
      );
    case 'done':
      return (
        <>
          <Heading slot="title">
            <Icon name="done" /> Your tape is restored
          </Heading>
          <p>
            <strong>{job.name}</strong> {job.downloaded ? 'has gone to your downloads.' : 'is saved.'}
          </p>
          {job.warnings.map((warning) => (
            <Note key={warning} kind="warning">
              {warning}
            </Note>
          ))}
        </>
      );
    case 'failed':
      return (
        <>
          <Heading slot="title">The export stopped</Heading>
          <Note kind="error">{job.message}</Note>
        </>
      );
  }
}

export function ExportDialog(): ReactElement | undefined {
  const job = useStudio((studio) => studio.export);
  if (!job) return undefined;
  const isRunning = job.state === 'running';
  return (
    <Modal className="popover export" isOpen isKeyboardDismissDisabled={isRunning} onOpenChange={dismissExport}>
      <Dialog>
        <Status job={job} />
        <Button className={isRunning ? 'button' : 'button primary'} onPress={isRunning ? cancelExport : dismissExport}>
          {isRunning ? 'Cancel' : 'Close'}
        </Button>
      </Dialog>
    </Modal>
  );
}
