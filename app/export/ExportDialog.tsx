import './export.css';
import type { ReactElement } from 'react';
import { Button, Dialog, Heading, Modal, ProgressBar } from 'react-aria-components';
import { SurveyBar } from '../analysis/SurveyStatus.tsx';
import { type Export, type OpenTape, useStudio } from '../store.ts';
import { Icon } from '../widgets/Icon.tsx';
import { Note } from '../widgets/Note.tsx';
import { cancelExport, changeSettings, dismissExport, showExportOptions, startExport } from './exporting.ts';
import { ExportOptions } from './ExportOptions.tsx';
import { bytesInWords, type Settings } from './settings.ts';
import { timeLeftInWords } from './time-left.ts';
import { useUnfinished } from './unfinished.ts';

const STAGES = {
  survey: 'Reading the whole tape',
  pictures: 'Restoring your tape',
  joining: 'Putting the file together',
};

const CANCEL = (
  <footer>
    <Button className="button" onPress={cancelExport}>
      Cancel
    </Button>
  </footer>
);

/** The buttons, by their labels. The last is the one to press unless the user knows better. */
function Choices({ of }: { of: Record<string, () => void> }): ReactElement {
  return (
    <footer>
      {Object.entries(of).map(([label, onPress], index, { length }) => (
        <Button key={label} className={index === length - 1 ? 'button primary' : 'button'} onPress={onPress}>
          {label}
        </Button>
      ))}
    </footer>
  );
}

function exportWith(sound_channel: Settings['sound_channel']): void {
  changeSettings({ sound_channel });
  void startExport();
}

function Status({ job, tape }: { job: Export; tape: OpenTape }): ReactElement {
  const isKept = useUnfinished((list) => list.some(({ fingerprint }) => fingerprint === tape.fingerprint));
  switch (job.state) {
    case 'choosing':
      return <ExportOptions tape={tape} />;
    case 'one-channel':
      return (
        <>
          <Heading slot="title">The sound is only on the {job.side}</Heading>
          <p>That happens when a mono camcorder or recorder is plugged into one of two inputs.</p>
          <Choices of={{ 'Leave it': () => exportWith('both'), 'Put it on both sides': () => exportWith(job.side) }} />
        </>
      );
    case 'short-of-room':
      return (
        <>
          <Heading slot="title">There may not be enough room</Heading>
          <p>
            While it works, this export needs about {bytesInWords(job.needed)} of the browser’s storage, and the browser
            promises {bytesInWords(job.free)}. It may grant more if the disk has room.
          </p>
          <p className="muted">If the room runs out, what is done is kept, and you can resume later.</p>
          <Choices
            of={{ 'Export anyway': () => void startExport({ asks: false }), 'Change the options': showExportOptions }}
          />
        </>
      );
    case 'awaiting-survey':
      return (
        <>
          <Heading slot="title">{STAGES.survey}</Heading>
          <SurveyBar />
          <p className="muted">The export starts as soon as the steps have been fitted to every scene.</p>
          {CANCEL}
        </>
      );
    case 'running':
      return (
        <>
          <Heading slot="title">{STAGES[job.stage]}</Heading>
          <ProgressBar aria-label="Frames exported" value={job.done} maxValue={job.total}>
            {({ percentage = 0 }) => <div style={{ width: `${percentage}%` }} />}
          </ProgressBar>
          <p className="figures">
            <span>{timeLeftInWords(job.secondsLeft)}</span>
            <span className="muted">
              {job.done.toLocaleString()} of {job.total.toLocaleString()} frames
            </span>
          </p>
          <p className="muted">You can use other tabs meanwhile. If the export is interrupted, you can resume it.</p>
          {CANCEL}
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
          <Choices of={{ Close: dismissExport }} />
        </>
      );
    case 'failed':
      return (
        <>
          <Heading slot="title">The export stopped</Heading>
          <Note kind="error">{job.message}</Note>
          {isKept && <p className="muted">What was done is kept, and the export will resume from there.</p>}
          <Choices of={{ Close: dismissExport }} />
        </>
      );
  }
}

export function ExportDialog({ tape }: { tape: OpenTape }): ReactElement | undefined {
  const job = useStudio((studio) => studio.export);
  if (!job) return undefined;
  return (
    <Modal
      className="popover export"
      isOpen
      isKeyboardDismissDisabled={job.state === 'running' || job.state === 'awaiting-survey'}
      onOpenChange={dismissExport}
    >
      <Dialog>
        <Status job={job} tape={tape} />
      </Dialog>
    </Modal>
  );
}
