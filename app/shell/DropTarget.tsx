import { type ReactElement, useEffect, useState } from 'react';
import { openFiles } from '../opening.ts';
import { droppedFiles } from '../project/handles.ts';
import { useStudio } from '../store.ts';

/** Takes a file dropped anywhere in the window, dialogs included: left alone, the browser would navigate to it. */
export function DropTarget(): ReactElement | undefined {
  const [isOver, setIsOver] = useState(false);
  const hasTape = useStudio((studio) => studio.tape !== undefined);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const onDrag = (event: DragEvent): void => {
      const { dataTransfer, type } = event;
      if (!dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      dataTransfer.dropEffect = 'copy';
      setIsOver(type === 'dragover');
      if (type === 'drop') void droppedFiles(dataTransfer).then(openFiles);
    };
    addEventListener('dragover', onDrag, { signal });
    addEventListener('drop', onDrag, { signal });
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? setIsOver(false), { signal });
    return () => listening.abort();
  }, []);

  if (!isOver) return undefined;
  return (
    <div className="drop-target">
      <p>{hasTape ? 'Drop another tape, a project, or a recipe for this one' : 'Drop to open'}</p>
    </div>
  );
}
