import type { ReactElement } from 'react';
import { create } from 'zustand';
import type { Recipe, Step } from '../../src/recipe/recipe.ts';
import { messageOf } from '../engine.ts';
import { useStudio } from '../store.ts';
import { Busy } from '../widgets/Busy.tsx';

interface Timing {
  readonly recipe: Recipe;
  /** Of decoding and then of each step, once they are known. */
  readonly milliseconds?: readonly number[];
}

const useTiming = create<{ readonly timing?: Timing }>(() => ({}));

/** It is done on request, since it takes the GPU from the viewer for some seconds. */
export async function timeSteps(): Promise<void> {
  const { tape, built, frame } = useStudio.getState();
  if (!tape || !built) return;
  const { recipe } = built;
  useTiming.setState({ timing: { recipe } });
  try {
    useTiming.setState({ timing: { recipe, milliseconds: await tape.remote.timeSteps(recipe, frame) } });
  } catch (error) {
    useTiming.setState({ timing: undefined });
    if (useStudio.getState().tape === tape) useStudio.setState({ notice: messageOf(error) });
  }
}

const inWords = (milliseconds: number): string => `${milliseconds.toFixed(milliseconds < 9.95 ? 1 : 0)} ms`;

/** Nothing, unless the step has been timed as it stands. */
export function StepTime({ step }: { step: Step }): ReactElement | undefined {
  const { timing } = useTiming();
  const index = timing?.recipe.steps.indexOf(step) ?? -1;
  if (index < 0 || !timing?.milliseconds || step.enabled === false) return undefined;
  return <span className="step-time hint">{inWords(timing.milliseconds[index + 1])}</span>;
}

export function TotalTime(): ReactElement | undefined {
  const { timing } = useTiming();
  const isCurrent = useStudio(
    ({ entries }) =>
      entries.length === timing?.recipe.steps.length &&
      entries.every(({ step }, index) => step === timing.recipe.steps[index]),
  );
  if (timing && !timing.milliseconds) return <Busy>Timing the steps</Busy>;
  if (!isCurrent || !timing?.milliseconds) return undefined;
  const total = timing.milliseconds.reduce((sum, time) => sum + time);
  return (
    <p className="hint" role="status">
      A frame takes {inWords(total)}, of which decoding is {inWords(timing.milliseconds[0])}.
    </p>
  );
}
