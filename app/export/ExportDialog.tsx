import './export.css';
import type { ReactElement } from 'react';
import { Dialog, Heading, Modal } from 'react-aria-components';
import { type Export, useStudio } from '../store.ts';
import { Busy } from '../widgets/Busy.tsx';
import { Choices } from './Choices.tsx';
import { changeSettings, dismissExport, proposeExport, startExport } from './exporting.ts';
import { ExportOptions } from './ExportOptions.tsx';
import { JobStatus, Stopped } from './JobStatus.tsx';
import { useQueue } from './queue.ts';
import { bytesInWords, type Settings } from './settings.ts';

function exportWith(sound_channel: Settings['sound_channel']): void {
  changeSettings({ sound_channel });
  void startExport();
}

function Question({ dialog }: { dialog: Export }): ReactElement | undefined {
  const tape = useStudio((studio) => studio.tape);
  switch (dialog.state) {
    case 'choosing':
      return tape && <ExportOptions tape={tape} hasOptions={dialog.hasOptions} />;
    case 'starting':
      return (
        <>
          <Heading slot="title">Export your tape</Heading>
          <Busy>Checking the sound and the room on the disk</Busy>
        </>
      );
    case 'one-channel':
      return (
        <>
          <Heading slot="title">The sound is only on the {dialog.side}</Heading>
          <p>That happens when a mono camcorder or recorder is plugged into one of two inputs.</p>
          <Choices
            of={{ 'Leave it': () => exportWith('both'), 'Put it on both sides': () => exportWith(dialog.side) }}
          />
        </>
      );
    case 'short-of-room':
      return (
        <>
          <Heading slot="title">There may not be enough room</Heading>
          <p>
            While it works, this export needs about {bytesInWords(dialog.needed)} of the browser’s storage, and the
            browser promises {bytesInWords(dialog.free)}. It may grant more if the disk has room.
          </p>
          <p className="muted">If the room runs out, what is done is kept, and you can resume later.</p>
          <Choices
            of={{
              'Export anyway': () => void startExport({ asks: false }),
              'Change the options': () => proposeExport(true),
            }}
          />
        </>
      );
    case 'failed':
      return <Stopped message={dialog.message} />;
    case 'following':
      return undefined;
  }
}

export function ExportDialog(): ReactElement | undefined {
  const dialog = useStudio((studio) => studio.export);
  const followed = useQueue((queue) => queue.find(({ id }) => dialog?.state === 'following' && dialog.id === id));
  // A cancelled export leaves the queue.
  if (!dialog || (dialog.state === 'following' && !followed)) return undefined;
  return (
    <Modal className="popover export" isOpen onOpenChange={dismissExport}>
      <Dialog>{followed ? <JobStatus {...followed} /> : <Question dialog={dialog} />}</Dialog>
    </Modal>
  );
}
