import { proxy } from 'comlink';
import type { Progress } from '../../src/engine/export.ts';
import { engine, isAbort, messageOf } from '../engine.ts';
import { edit } from '../recipe/editing.ts';
import { entryOf } from '../recipe/entries.ts';
import { isTuned } from '../recipe/set-aside.ts';
import { type OpenTape, type Survey, useStudio } from '../store.ts';

const isOpen = (tape: OpenTape): boolean => useStudio.getState().tape === tape;

/** Reading can bring damage to light, so the warnings are asked for again after a long read. */
export async function refreshWarnings(tape: OpenTape): Promise<void> {
  const { warnings } = await tape.remote.probe();
  if (isOpen(tape)) useStudio.setState({ warnings });
}

/** Applies the steps that what is known of the tape calls for, unless the user has changed the steps. */
async function advise(tape: OpenTape): Promise<void> {
  // Following motion makes each seek take an emulated GPU many seconds.
  const { emulated } = await engine().adapter();
  const { recipe, account } = await tape.remote.suggestNow(emulated ? 'fast' : 'auto');
  if (!isOpen(tape)) return;
  const isUsers = isTuned(useStudio.getState());
  useStudio.setState({ analysis: { state: 'done', account, recipe } });
  const isCurrent = !isTuned(useStudio.getState());
  // Steps that stay are built again too, since they may read what has been found.
  edit((entries) => (isUsers || isCurrent ? [...entries] : recipe.steps.map(entryOf)));
  await refreshWarnings(tape);
}

async function survey(tape: OpenTape): Promise<void> {
  const report = (state: Survey): void => {
    if (isOpen(tape)) useStudio.setState({ survey: state });
  };
  const onProgress = ({ done, total }: Progress): void => {
    // Progress comes on a channel of its own, so it can arrive after the end.
    if (useStudio.getState().survey?.state === 'running') report({ state: 'running', share: done / total });
  };
  report({ state: 'running', share: 0 });
  try {
    await tape.remote.analyze(proxy(onProgress));
    await advise(tape);
    report({ state: 'done' });
  } catch (error) {
    report(isAbort(error) ? { state: 'paused' } : { state: 'failed', message: messageOf(error) });
  }
}

let surveying: Promise<void> | undefined;

/** Reads the whole tape and refines the steps, or joins that if it is under way. The store tells how it ended. */
export async function readWholeTape(tape: OpenTape): Promise<void> {
  const state = useStudio.getState().survey?.state;
  if (state !== 'running' && state !== 'done') surveying = survey(tape);
  await surveying;
}

export const pauseSurvey = (): void => void useStudio.getState().tape?.remote.cancelAnalysis();

/** Chooses steps from samples of the tape, and again when all of it has been read. */
export async function analyze(tape: OpenTape): Promise<void> {
  try {
    await advise(tape);
  } catch (error) {
    if (isOpen(tape)) useStudio.setState({ analysis: { state: 'failed', message: messageOf(error) } });
    return;
  }
  if (isOpen(tape)) await readWholeTape(tape);
}
