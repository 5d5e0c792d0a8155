import { isAbort } from '../engine.ts';
import { openFiles } from '../opening.ts';
import { fileOf } from './handles.ts';

/** Shows a file dialog, and gives `onChosen` what is chosen in it. */
export function askForFiles(onChosen: (files: File[]) => void, accept = ''): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: accept === '', accept });
  input.addEventListener('change', () => input.files?.length && onChosen([...input.files]));
  input.click();
}

/** Opens a tape's files, by the dialog that gives handles where there is one. */
export function chooseTape(): void {
  if (!window.showOpenFilePicker) {
    askForFiles(openFiles);
    return;
  }
  window
    .showOpenFilePicker({ multiple: true })
    .then((handles) => Promise.all(handles.map(fileOf)))
    // A policy may forbid that dialog, as may a page that has the studio in a frame.
    .then(openFiles, (error: unknown) => isAbort(error) || askForFiles(openFiles));
}
