import './project.css';
import type { ReactElement } from 'react';
import { Button, Dialog, Heading, Modal } from 'react-aria-components';
import { openFiles, resume, stopWaiting } from '../opening.ts';
import { Note } from '../widgets/Note.tsx';
import { chooseTape } from './choosing.ts';
import { useResuming, type Wanted } from './resuming.ts';

const listed = (names: readonly string[]): string => new Intl.ListFormat('en-GB').format(names);

/** What stands under a heading that asks for a project's tape. */
export function SourceRequest({ wanted }: { wanted: Wanted }): ReactElement {
  const wrong = useResuming((resuming) => resuming.wrong);
  const { files } = wanted.project.source;
  const canAsk = wanted.handles !== undefined && !wrong;
  const openAnyway = (): void => {
    stopWaiting();
    openFiles(wrong ?? []);
  };
  return (
    <>
      <p className="muted">
        Your work is here. The browser needs to be given <strong>{listed(files)}</strong> again: drop or choose{' '}
        {files.length > 1 ? 'them together' : 'it'}.
      </p>
      {wrong && (
        <Note kind="error">
          {listed(wrong.map(({ name }) => name))} is not the capture that this project was made from: the contents
          differ. The project is unchanged.
        </Note>
      )}
      <footer className="choices">
        {canAsk && (
          <Button className="button large primary" onPress={() => void resume(wanted)}>
            Continue
          </Button>
        )}
        <Button className={`button large ${canAsk ? '' : 'primary'}`} onPress={chooseTape}>
          Choose the tape…
        </Button>
        {wrong && (
          <Button className="button large" onPress={openAnyway}>
            Open it as a new tape
          </Button>
        )}
        <Button className="button large" onPress={stopWaiting}>
          Not now
        </Button>
      </footer>
    </>
  );
}

/** Asks over the open tape, which stays until the other is given. */
export function SourceDialog(): ReactElement | undefined {
  const wanted = useResuming((resuming) => resuming.wanted);
  if (!wanted) return undefined;
  return (
    <Modal className="popover export source-request" isOpen onOpenChange={stopWaiting}>
      <Dialog>
        <Heading slot="title">This project is for another tape</Heading>
        <SourceRequest wanted={wanted} />
      </Dialog>
    </Modal>
  );
}
