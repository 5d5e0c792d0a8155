import './scorer.css';
import type { ReactElement } from 'react';
import { Button, FileTrigger, Label, ProgressBar, TextArea, TextField } from 'react-aria-components';
import { TINY_CLIP } from '../../src/analysis/damage/clip/choice.ts';
import { megabytes, sizeOf } from '../../src/models/download.ts';
import type { OpenTape } from '../store.ts';
import { Busy } from '../widgets/Busy.tsx';
import { Note } from '../widgets/Note.tsx';
import { cancelDownload, downloadClip, score, useScoring, USUAL_PROMPTS } from './scoring.ts';

const SIZE = sizeOf(TINY_CLIP);

function Download({ bytes }: { bytes: number }): ReactElement {
  return (
    <div className="survey">
      <p className="muted">
        Downloaded {megabytes(bytes)} of {megabytes(SIZE)}
      </p>
      <Button className="text-button" onPress={cancelDownload}>
        Cancel
      </Button>
      <ProgressBar className="survey-bar" aria-label="Download" value={bytes} maxValue={SIZE}>
        <div style={{ width: `${(100 * bytes) / SIZE}%` }} />
      </ProgressBar>
    </div>
  );
}

function Actions({ tape }: { tape: OpenTape }): ReactElement {
  const { files, inUse, prompts } = useScoring();
  const isClip = inUse?.tape === tape;
  const choose = (chosen: FileList | null): void => {
    const picked = [...(chosen ?? [])];
    if (picked.length > 0) void score(tape, () => picked);
  };
  return (
    <>
      {files && !(isClip && inUse.prompts === prompts) && (
        <Button className="button" onPress={() => void score(tape, () => files)}>
          {isClip ? 'Score again with these prompts' : 'Score with CLIP'}
        </Button>
      )}
      <Button className={files ? 'text-button' : 'button'} onPress={() => void score(tape, downloadClip)}>
        Download TinyCLIP ({megabytes(SIZE)})
      </Button>
      <FileTrigger acceptedFileTypes={['.onnx', '.json']} allowsMultiple onSelect={choose}>
        <Button className="text-button">Load a CLIP model and its tokenizer.json</Button>
      </FileTrigger>
      {isClip && (
        <Button className="text-button" onPress={() => void score(tape)}>
          Go back to the embedded scorer
        </Button>
      )}
    </>
  );
}

export default function ScorerChoice({ tape }: { tape: OpenTape }): ReactElement {
  const { prompts, inUse, work, failure } = useScoring();
  const scorer = inUse?.tape === tape ? 'CLIP' : 'The embedded scorer';
  return (
    <div className="scorer">
      <p role="status">{scorer} finds the damaged frames.</p>
      <p className="muted">
        CLIP compares each frame with descriptions of damage. It is slower. TinyCLIP comes from huggingface.co, and how
        well it finds damage has not been measured; you can also load SigLIP from files. Your tape stays on this
        computer.
      </p>
      <TextField value={prompts} onChange={(text) => useScoring.setState({ prompts: text })}>
        <Label>Prompts for CLIP, one to a line</Label>
        <TextArea className="entry" spellCheck={false} />
      </TextField>
      {prompts !== USUAL_PROMPTS && (
        <Button className="text-button" onPress={() => useScoring.setState({ prompts: USUAL_PROMPTS })}>
          Restore the usual prompts
        </Button>
      )}
      {failure && (
        <Note kind="error">
          {failure} {scorer} is still in use.
        </Note>
      )}
      {!work && <Actions tape={tape} />}
      {work?.stage === 'loading' && <Busy>Loading the model</Busy>}
      {work?.stage === 'downloading' && <Download bytes={work.bytes} />}
    </div>
  );
}
