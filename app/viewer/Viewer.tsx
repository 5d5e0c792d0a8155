import './viewer.css';
import './tools.css';
import { type ReactElement, useSyncExternalStore } from 'react';
import { KeyList } from '../playback/KeyList.tsx';
import { Rate } from '../playback/Rate.tsx';
import { useShortcuts } from '../playback/shortcuts.ts';
import { usePlaying } from '../playback/store.ts';
import { Scopes } from '../scopes/Scopes.tsx';
import { type Built, type OpenTape, useStudio } from '../store.ts';
import { TIMELINE_KEYS } from '../timeline/keys.ts';
import { togglePlay, transportKeys } from '../timeline/transport.ts';
import { Note } from '../widgets/Note.tsx';
import { toggleFullScreen } from './camera.ts';
import { VIEWER_KEYS } from './keys.ts';
import { RegionBar } from './RegionBar.tsx';
import { useScreen } from './screen.ts';
import { Stage } from './Stage.tsx';
import { toggle, useLook } from './store.ts';
import { Tool } from './Tool.tsx';
import { Tools } from './Tools.tsx';

const EDITING_KEYS = [{ label: 'Ctrl+Z', does: 'Undo, or redo with Shift' }];

function onFullScreenChange(listener: () => void): () => void {
  document.addEventListener('fullscreenchange', listener);
  return () => document.removeEventListener('fullscreenchange', listener);
}

function Trouble(): ReactElement | undefined {
  const error = useScreen((screen) => screen.error);
  const soundError = usePlaying((playback) => playback.soundError);
  const playing = useStudio((studio) => studio.playing);
  const hasFault = useStudio((studio) => studio.fault !== undefined);
  if (error !== undefined) return <Note kind="error">{error}</Note>;
  if (hasFault) return <Note kind="warning">A step needs your attention. This is the last picture that worked.</Note>;
  return playing && soundError ? <Note kind="warning">There is no sound. {soundError}</Note> : undefined;
}

export function Viewer({ tape, built }: { tape: OpenTape; built: Built }): ReactElement {
  const isBusy = useScreen((screen) => screen.isBusy);
  const rate = useScreen((screen) => screen.rate);
  const playing = useStudio((studio) => studio.playing);
  const region = useLook((look) => look.region);
  const hasTools = useLook((look) => look.hasTools);
  const hasScopes = useLook((look) => look.hasScopes);
  const hasKeyList = useLook((look) => look.hasKeyList);
  const isFull = useSyncExternalStore(onFullScreenChange, () => document.fullscreenElement !== null);
  useShortcuts(VIEWER_KEYS);
  return (
    <section className="viewer" aria-label="Viewer" aria-busy={isBusy} data-full={isFull || undefined}>
      <Stage tape={tape} built={built}>
        <Trouble />
        <Rate drawn={rate} isAlways={hasTools} />
        <div className="corner overlay">
          {isFull && (
            <Tool
              icon={playing ? 'pause' : 'play'}
              label="Play"
              shortcut="Space"
              isSelected={playing}
              onChange={togglePlay}
            />
          )}
          <Tool
            icon="inspect"
            label="Viewer tools"
            shortcut="T"
            isSelected={hasTools}
            onChange={() => toggle('hasTools')}
          />
          {document.fullscreenEnabled && (
            <Tool icon="fullScreen" label="Full screen" shortcut="F" isSelected={isFull} onChange={toggleFullScreen} />
          )}
        </div>
      </Stage>
      {hasScopes && <Scopes tape={tape} />}
      {hasTools && <Tools tape={tape} built={built} />}
      {region && <RegionBar tape={tape} region={region} />}
      {hasKeyList && (
        <KeyList
          groups={{
            Playing: transportKeys(built.outline),
            Timeline: TIMELINE_KEYS,
            Editing: EDITING_KEYS,
            Looking: VIEWER_KEYS,
          }}
          onClose={() => toggle('hasKeyList')}
        />
      )}
    </section>
  );
}
