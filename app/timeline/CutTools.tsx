import type { ReactElement } from 'react';
import { Button, Input, TextField } from 'react-aria-components';
import type { Outline } from '../../src/engine/tape.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import { framesIn } from '../../src/graph/ranges.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { Actions } from '../widgets/Actions.tsx';
import { cutOut } from './cutting.ts';
import { jumpToScene } from './keys.ts';
import { spacedCuts } from './parts.ts';
import {
  clearClips,
  clearInOut,
  joinClip,
  renameClip,
  selectionOf,
  setInPoint,
  setOutPoint,
  splitAt,
  titleOfClip,
  useTimeline,
} from './store.ts';
import { timebaseOf } from './time.ts';

interface Props {
  tape: OpenTape;
  outline: Outline;
}

function InAndOut({ tape, outline }: Props): ReactElement {
  const selection = selectionOf(useTimeline(), outline.length);
  const cutSelection = (): void => {
    if (selection) cutOut(mapOf(tape.source).rangesLike(mapOf(outline), selection));
    clearInOut();
  };
  return (
    <div className="cluster">
      <Button className="button" onPress={() => setInPoint()}>
        Set in
      </Button>
      <Button className="button" onPress={() => setOutPoint()}>
        Set out
      </Button>
      <Button
        className="button"
        isDisabled={!selection || framesIn([selection]) === outline.length}
        onPress={cutSelection}
      >
        Cut in to out
      </Button>
    </div>
  );
}

/** There may be thousands, so only the clip under the playhead has controls. */
function Clips({ outline }: Pick<Props, 'outline'>): ReactElement {
  const { clips, clipsAs } = useTimeline();
  const index = useStudio(({ frame }) => clips.findLastIndex(({ first }) => first <= frame));
  const clip = clips.at(index);
  const spaced = spacedCuts(outline.cuts, 60 * timebaseOf(outline));
  // Undo is for the steps, and would not bring the names back.
  const removeAll = (): void => {
    if (clips.every(({ name }) => name === '') || confirm('Remove all clips, and the names that you gave them?'))
      clearClips();
  };
  return (
    <div className="cluster">
      <Actions
        className="button"
        of={{
          'At the playhead': () => splitAt([useStudio.getState().frame]),
          'At every scene cut': outline.cuts.length > 1 && (() => splitAt(outline.cuts)),
          'At scene cuts a minute or more apart': spaced.length > 1 && (() => splitAt(spaced)),
          'Join this clip to the one before': index > 0 && (() => joinClip(clips[index].first)),
          'Remove all clips': clips.length > 0 && removeAll,
        }}
      >
        Split into clips
      </Actions>
      {clip && (
        <>
          <TextField
            aria-label={`Name of clip ${index + 1}`}
            value={clip.name}
            onChange={(name) => renameClip(clip.first, name)}
          >
            <Input className="entry" placeholder={titleOfClip(clip, index)} maxLength={100} />
          </TextField>
          <Actions
            className="button"
            of={{
              'Chapters of one file': () => useTimeline.setState({ clipsAs: 'chapters' }),
              'A file for each clip': () => useTimeline.setState({ clipsAs: 'files' }),
            }}
          >
            Clips become {clipsAs}
          </Actions>
        </>
      )}
    </div>
  );
}

export function CutTools({ tape, outline }: Props): ReactElement {
  return (
    <div className="tools" role="group" aria-label="Cutting">
      <div className="cluster">
        <IconButton icon="previous" label="Previous scene" shortcut="," onPress={() => jumpToScene(-1)} />
        <span className="muted">Scene</span>
        <IconButton icon="next" label="Next scene" shortcut="." onPress={() => jumpToScene(1)} />
      </div>
      <InAndOut tape={tape} outline={outline} />
      <Clips outline={outline} />
    </div>
  );
}
