import './export.css';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useStudio } from '../store.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { follow } from './exporting.ts';
import { JobBar } from './JobStatus.tsx';
import { dismiss, isPending, type Queued, useQueue } from './queue.ts';
import { timeLeftInWords } from './time-left.ts';

function inWords({ status, isDownload }: Queued): string {
  switch (status.state) {
    case 'waiting':
      return 'Waiting for its turn';
    case 'running':
      return status.stage === 'survey' ? 'Reading the whole tape' : timeLeftInWords(status.secondsLeft);
    case 'done':
      return (isDownload ? 'In your downloads' : 'Saved') + (status.warnings.length > 0 ? ', with a note' : '');
    case 'failed':
      return 'Stopped by an error';
  }
}

/** The exports that go on while the user does something else. */
export function ExportQueue(): ReactElement | undefined {
  const followed = useStudio(({ export: dialog }) => (dialog?.state === 'following' ? dialog.id : undefined));
  const queue = useQueue().filter(({ id }) => id !== followed);
  if (queue.length === 0) return undefined;
  return (
    <ul className="unfinished queue" aria-label="Exports">
      {queue.map((queued) => (
        <li key={queued.id} data-state={queued.status.state}>
          <strong className="ellipsis">{queued.name}</strong>
          {queued.status.state === 'running' && <JobBar {...queued.status} />}
          <span className="muted" role={isPending(queued) ? undefined : 'status'}>
            {inWords(queued)}
          </span>
          <Button className="text-button" aria-label={`Details of ${queued.name}`} onPress={() => follow(queued.id)}>
            Details
          </Button>
          <IconButton
            icon="close"
            label={`${isPending(queued) ? 'Cancel' : 'Clear'} ${queued.name}`}
            onPress={() => (isPending(queued) ? queued.cancelling.abort() : dismiss(queued.id))}
          />
        </li>
      ))}
    </ul>
  );
}
