import { proxy } from 'comlink';
import type { Progress } from '../../src/engine/export.ts';
import { engine, isAbort, messageOf } from '../engine.ts';
import { edit } from '../recipe/editing.ts';
import { adopt, isProvisional } from '../recipe/basis.ts';
import { forgetHistory } from '../recipe/history.ts';
import { type Basis, type OpenTape, type Survey, useStudio } from '../store.ts';

const isOpen = (tape: OpenTape): boolean => useStudio.getState().tape === tape;

/** Reading can bring damage to light, so the warnings are asked for again after a long read. */
export async function refreshWarnings(tape: OpenTape): Promise<void> {
  const { warnings } = await tape.remote.probe();
  if (isOpen(tape)) useStudio.setState({ warnings });
}

export async function presetOf({ preset }: Basis): Promise<NonNullable<Basis['preset']>> {
  // Following motion makes each seek take an emulated GPU many seconds.
  return preset ?? ((await engine().adapter()).emulated ? 'fast' : 'auto');
}

/** Applies the steps that what is known of the tape calls for: those of `chosen`, or unless the user has their own. */
async function advise(tape: OpenTape, chosen?: Basis['preset']): Promise<void> {
  const preset = chosen ?? (await presetOf(useStudio.getState().basis));
  const { recipe, account } = await tape.remote.suggestNow(preset);
  if (!isOpen(tape)) return;
  const studio = useStudio.getState();
  useStudio.setState({ analysis: { state: 'done', account, recipe } });
  if (chosen ?? isProvisional(studio)) {
    adopt({ preset, steps: recipe.steps, strength: studio.basis.strength });
    // The first steps are where the user starts from, and not a change.
    if (studio.analysis.state === 'running' && studio.entries.length === 0) forgetHistory();
  } else {
    // Steps that stay are built again too, since they may read what has been found.
    edit((entries) => [...entries]);
  }
  await refreshWarnings(tape);
}

/** Replaces the steps with those of a preset that the user has chosen. */
export function choosePreset(tape: OpenTape, preset: Basis['preset']): void {
  advise(tape, preset).catch((error: unknown) => useStudio.setState({ notice: messageOf(error) }));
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
