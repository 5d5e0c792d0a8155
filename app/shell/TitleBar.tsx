import type { ReactElement } from 'react';
import { Button } from 'react-aria-components';
import { useStore } from 'zustand';
import { valueOf } from '../../src/graph/ratio.ts';
import { proposeExport, saveFrame } from '../export/exporting.ts';
import { closeTape, openFiles } from '../opening.ts';
import { askForFiles, chooseTape } from '../project/choosing.ts';
import { saveProjectFile } from '../project/resuming.ts';
import { redo, undo, useHistoryKeys } from '../recipe/history.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { Actions } from '../widgets/Actions.tsx';
import { Icon } from '../widgets/Icon.tsx';
import { IconButton } from '../widgets/IconButton.tsx';
import { useDetailed } from './layout.ts';
import { Logo } from './Logo.tsx';

function factsOf({ source: { format }, probe }: OpenTape): string {
  const rate = Number(valueOf(format.rate).toFixed(2));
  return [`${format.width}×${format.height}`, `${rate} fps`, probe.audio.length > 0 ? 'with sound' : 'no sound'].join(
    ' · ',
  );
}

function History(): ReactElement {
  const canUndo = useStore(useStudio.temporal, ({ pastStates }) => pastStates.length > 0);
  const canRedo = useStore(useStudio.temporal, ({ futureStates }) => futureStates.length > 0);
  return (
    <>
      <IconButton icon="undo" label="Undo" shortcut="Ctrl+Z" isDisabled={!canUndo} onPress={undo} />
      <IconButton icon="redo" label="Redo" shortcut="Ctrl+Shift+Z" isDisabled={!canRedo} onPress={redo} />
    </>
  );
}

export function TitleBar({ tape }: { tape: OpenTape }): ReactElement {
  // Before the analysis has chosen steps, an export would be a copy of the capture.
  const isReady = useStudio(
    ({ fault, waiting, analysis, entries }) =>
      !fault && !waiting && (analysis.state !== 'running' || entries.length > 0),
  );
  const container = useStudio(({ exportSettings }) => exportSettings.container);
  const isDetailed = useDetailed();
  useHistoryKeys();
  return (
    <header className="title-bar">
      <title>{`${tape.name} · Retrace`}</title>
      <Logo />
      <h1 className="ellipsis">{tape.name}</h1>
      <p className="facts muted ellipsis">{isDetailed && factsOf(tape)}</p>
      {isDetailed && (
        <div className="tools">
          <History />
          <IconButton icon="camera" label="Save this frame as PNG" onPress={() => void saveFrame()} />
          <IconButton icon="options" label="Export options" isDisabled={!isReady} onPress={() => proposeExport(true)} />
        </div>
      )}
      <Actions
        className="button"
        of={{
          'Open another tape…': chooseTape,
          'Open a project…': () => askForFiles(openFiles, '.json'),
          'Save project': () => saveProjectFile(tape),
          'Close this tape': closeTape,
        }}
      >
        File
      </Actions>
      <Button className="button primary" isDisabled={!isReady} onPress={() => proposeExport()}>
        <Icon name="export" />
        Export {container.toUpperCase()}
      </Button>
    </header>
  );
}
