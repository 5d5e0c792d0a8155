import type { ReactElement } from 'react';
import { Button, FileTrigger } from 'react-aria-components';
import { valueOf } from '../../src/graph/ratio.ts';
import { saveFrame, showExportOptions, startExport } from '../export/exporting.ts';
import { openFiles } from '../opening.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { Icon } from '../widgets/Icon.tsx';
import { IconButton } from '../widgets/IconButton.tsx';
import { Logo } from './Logo.tsx';

function factsOf({ source: { format }, probe }: OpenTape): string {
  const rate = Number(valueOf(format.rate).toFixed(2));
  return [`${format.width}×${format.height}`, `${rate} fps`, probe.audio.length > 0 ? 'with sound' : 'no sound'].join(
    ' · ',
  );
}

export function TitleBar({ tape }: { tape: OpenTape }): ReactElement {
  // Before the analysis has chosen steps, an export would be a copy of the capture.
  const isReady = useStudio(
    ({ fault, waiting, analysis, entries }) =>
      !fault && !waiting && (analysis.state !== 'running' || entries.length > 0),
  );
  const container = useStudio(({ exportSettings }) => exportSettings.container);
  return (
    <header className="title-bar">
      <title>{`${tape.name} · Retrace`}</title>
      <Logo />
      <h1 className="ellipsis">{tape.name}</h1>
      <p className="facts muted">{factsOf(tape)}</p>
      <FileTrigger allowsMultiple onSelect={(files) => openFiles([...(files ?? [])])}>
        <Button className="button">Open another…</Button>
      </FileTrigger>
      <Button className="button primary" isDisabled={!isReady} onPress={() => void startExport()}>
        <Icon name="export" />
        Export {container.toUpperCase()}
      </Button>
      <IconButton icon="options" label="Export options" isDisabled={!isReady} onPress={showExportOptions} />
      <IconButton icon="camera" label="Save this frame as PNG" onPress={() => void saveFrame()} />
    </header>
  );
}
