import { create } from 'zustand';
import { parsePrompts, PROMPTS, TINY_CLIP } from '../../src/analysis/damage/clip/choice.ts';
import { download, type Shelf } from '../../src/models/download.ts';
import { readWholeTape } from '../analysis/analysing.ts';
import { isAbort, messageOf } from '../engine.ts';
import { type OpenTape, useStudio } from '../store.ts';

interface Scoring {
  /** The text of the prompts, and CLIP's files. Both outlast the tape. */
  readonly prompts: string;
  readonly files?: readonly File[];
  /** The tape that CLIP scores, and the text that it does so by. Any other tape has the embedded scorer. */
  readonly inUse?: { readonly tape: OpenTape; readonly prompts: string };
  readonly work?: { readonly stage: 'loading' } | { readonly stage: 'downloading'; readonly bytes: number };
  readonly failure?: string;
}

export const USUAL_PROMPTS = PROMPTS.join('\n');

export const useScoring = create<Scoring>(() => ({ prompts: USUAL_PROMPTS }));

const CACHE = 'retrace-models';

const shelf: Shelf = {
  async get({ sha256 }) {
    const response = await (await caches.open(CACHE)).match(`/models/${sha256}`);
    return response && new Uint8Array(await response.arrayBuffer());
  },
  // Without room to keep it, the model still serves for this visit.
  put: ({ sha256 }, bytes) =>
    caches
      .open(CACHE)
      .then((cache) => cache.put(`/models/${sha256}`, new Response(bytes)))
      .catch(() => undefined),
};

let downloading = new AbortController();

export const cancelDownload = (): void => downloading.abort();

export async function downloadClip(): Promise<File[]> {
  downloading = new AbortController();
  const onProgress = (bytes: number): void => useScoring.setState({ work: { stage: 'downloading', bytes } });
  const contents = await download(TINY_CLIP, { shelf, signal: downloading.signal, onProgress });
  return TINY_CLIP.files.map(({ path }, k) => new File([contents[k]], path.replace(/.*\//, '')));
}

/** Scores the tape again: with CLIP from these files or, without them, with the embedded scorer. A failure changes nothing. */
export async function score(tape: OpenTape, fetchFiles?: () => readonly File[] | Promise<File[]>): Promise<void> {
  const { prompts: text } = useScoring.getState();
  useScoring.setState({ work: { stage: 'loading' }, failure: undefined });
  try {
    const clip = fetchFiles && { prompts: parsePrompts(text), files: await fetchFiles() };
    if (useStudio.getState().tape !== tape) return;
    useScoring.setState({ work: { stage: 'loading' } });
    await tape.remote.useScorer(clip);
    useScoring.setState(clip ? { files: clip.files, inUse: { tape, prompts: text } } : { inUse: undefined });
    if (useStudio.getState().tape !== tape) return;
    // A survey that is under way changes to the new scorer by itself.
    if (useStudio.getState().survey?.state === 'done') useStudio.setState({ survey: { state: 'paused' } });
    void readWholeTape(tape);
  } catch (error) {
    if (!isAbort(error)) useScoring.setState({ failure: messageOf(error) });
  } finally {
    useScoring.setState({ work: undefined });
  }
}
