import type { ReactElement } from 'react';
import type { Outline } from '../../src/engine/tape.ts';
import { useStudio } from '../store.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { stepBy, togglePlay, usePlayback, useTransportKeys } from './transport.ts';

export function PlayControls({ outline }: { outline: Outline }): ReactElement {
  const playing = useStudio((studio) => studio.playing);
  usePlayback(outline);
  useTransportKeys(outline);
  return (
    <div className="transport">
      <IconButton icon="back" label="Previous frame" shortcut="←" onPress={() => stepBy(-1)} />
      <IconButton
        className="play"
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Pause' : 'Play'}
        shortcut="Space"
        onPress={togglePlay}
      />
      <IconButton icon="forward" label="Next frame" shortcut="→" onPress={() => stepBy(1)} />
    </div>
  );
}
