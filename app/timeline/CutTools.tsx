import type { ReactElement } from 'react';
import { Button, Input, TextField } from 'react-aria-components';
import type { Outline } from '../../src/engine/tape.ts';
import { mapOf } from '../../src/graph/frame-map.ts';
import { framesIn } from '../../src/graph/ranges.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { IconButton } from '../widgets/IconButton.tsx';
import { ActionMenu } from './ActionMenu.tsx';
import { cutOut } from './cutting.ts';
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
import { seek } from './transport.ts';

interface Props {
  tape: OpenTape;
  outline: Outline;
}

function SceneJumps({ outline: { cuts } }: Pick<Props, 'outline'>): ReactElement {
  const previous = useStudio(({ frame }) => cuts.findLast((cut) => cut < frame) ?? 0);
  const next = useStudio(({ frame }) => cuts.find((cut) => cut > frame));
  return (
    <div className="cluster">
      <IconButton icon="previous" label="Previous scene" onPress={() => seek(previous)} />
      <span className="muted">Scene</span>
      <IconButton icon="next" label="Next scene" onPress={() => next === undefined || seek(next)} />
    </div>
  );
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
  return (
    <div className="cluster">
      <ActionMenu
        className="button"
        title="Split into clips"
        actions={{
          'At the playhead': () => splitAt([useStudio.getState().frame]),
          'At every scene cut': outline.cuts.length > 1 && (() => splitAt(outline.cuts)),
          'At scene cuts a minute or more apart': spaced.length > 1 && (() => splitAt(spaced)),
          'Join this clip to the one before': index > 0 && (() => joinClip(clips[index].first)),
          'Remove all clips': clips.length > 0 && clearClips,
        }}
      />
      {clip && (
        <>
          <TextField
            aria-label={`Name of clip ${index + 1}`}
            value={clip.name}
            onChange={(name) => renameClip(clip.first, name)}
          >
            <Input className="entry" placeholder={titleOfClip(clip, index)} maxLength={100} />
          </TextField>
          <ActionMenu
            className="button"
            title={`Clips become ${clipsAs}`}
            actions={{
              'Chapters of one file': () => useTimeline.setState({ clipsAs: 'chapters' }),
              'A file for each clip': () => useTimeline.setState({ clipsAs: 'files' }),
            }}
          />
        </>
      )}
    </div>
  );
}

export function CutTools({ tape, outline }: Props): ReactElement {
  return (
    <div className="tools" role="group" aria-label="Cutting">
      <SceneJumps outline={outline} />
      <InAndOut tape={tape} outline={outline} />
      <Clips outline={outline} />
    </div>
  );
}
