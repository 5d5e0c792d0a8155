import { useCallback } from 'react';
import type { Shape } from '../../src/engine/viewer.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { useAnswer } from './answer.ts';
import { useScreen } from './screen.ts';
import { useLook } from './store.ts';

/** A region is drawn on a step's output or on the result, since that is where its own step goes. */
export function toggleDrawing(): void {
  useStudio.setState({ playing: false });
  useLook.setState(({ region, right }) => ({
    region: region ? undefined : { left: 0, top: 0, right: 0, bottom: 0 },
    right: region || right.startsWith('step') ? right : 'result',
  }));
}

/** The source and each step's output, up to the picture that is drawn on. */
export function useShapes(tape: OpenTape): readonly Shape[] | undefined {
  const shown = useScreen((screen) => screen.right?.view.shown);
  return useAnswer(useCallback(async () => shown && tape.remote.viewer.shapes(shown), [tape, shown]));
}
