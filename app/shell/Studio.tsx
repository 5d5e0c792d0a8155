import './shell.css';
import { type ReactElement, use } from 'react';
import { ExportDialog } from '../export/ExportDialog.tsx';
import { ExportQueue } from '../export/ExportQueue.tsx';
import { UnfinishedExports } from '../export/UnfinishedExports.tsx';
import { SavingFailure } from '../project/SavingFailure.tsx';
import { SourceDialog } from '../project/SourceRequest.tsx';
import { RecipePanel } from '../recipe/RecipePanel.tsx';
import { useStudio } from '../store.ts';
import type { Support } from '../support.ts';
import { Timeline } from '../timeline/Timeline.tsx';
import { Viewer } from '../viewer/Viewer.tsx';
import { Unsupported } from '../welcome/Unsupported.tsx';
import { Welcome } from '../welcome/Welcome.tsx';
import { Busy } from '../widgets/Busy.tsx';
import { IconButton } from '../widgets/IconButton.tsx';
import { Note } from '../widgets/Note.tsx';
import { DropTarget } from './DropTarget.tsx';
import { TitleBar } from './TitleBar.tsx';

function Toast(): ReactElement | undefined {
  const waiting = useStudio((studio) => studio.waiting);
  const notice = useStudio((studio) => studio.notice);
  const news = useStudio((studio) => studio.news);
  if (!waiting && !notice && !news) return undefined;
  const dismiss = (): void => useStudio.setState({ notice: undefined, news: undefined });
  return (
    <div className="toast popover">
      {notice ? <Note kind="error">{notice}</Note> : waiting ? <Busy>{waiting}</Busy> : <p role="status">{news}</p>}
      {!waiting && <IconButton icon="close" label="Dismiss" onPress={dismiss} />}
    </div>
  );
}

export function Studio({ support }: { support: Promise<Support> }): ReactElement {
  const browser = use(support);
  const tape = useStudio((studio) => studio.tape);
  const built = useStudio((studio) => studio.built);
  if ('obstacle' in browser) return <Unsupported obstacle={browser.obstacle} />;
  return (
    <>
      {tape && built ? (
        <div className="workspace" key={tape.key}>
          <TitleBar tape={tape} />
          <main>
            <Viewer tape={tape} built={built} />
            <Timeline tape={tape} outline={built.outline} emulated={browser.emulated} />
            <SavingFailure tape={tape} />
            <ExportQueue />
            <UnfinishedExports />
          </main>
          <RecipePanel tape={tape} />
          <SourceDialog />
          <Toast />
        </div>
      ) : (
        <Welcome />
      )}
      <ExportDialog />
      <DropTarget />
    </>
  );
}
