import './project.css';
import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import type { OpenTape } from '../store.ts';
import { Note } from '../widgets/Note.tsx';
import { useSaving } from './autosave.ts';
import { saveProjectFile } from './resuming.ts';

export function SavingFailure({ tape }: { tape: OpenTape }): ReactElement | undefined {
  const { failure } = useSaving();
  if (!failure) return undefined;
  return (
    <div className="saving-failure">
      <Note kind="error">Your work is not being saved, because {failure}. Keep it in a file instead.</Note>
      <Button className="button" onPress={() => saveProjectFile(tape)}>
        Save project
      </Button>
    </div>
  );
}
