import { create } from 'zustand';
import { checkWeightsSize } from '../../src/filters/nnedi3/weights-file.ts';
import { messageOf } from '../engine.ts';
import { useStudio } from '../store.ts';
import { edit } from './editing.ts';

/** The user's own NNEDI3 weights. Unlike the rest of the studio's state, they outlast the tape. */
export const useWeights = create<{ file?: File }>(() => ({}));

/** Without a file, goes back to the weights that ship. A wrong file changes nothing. */
export async function loadWeights(chosen?: File): Promise<void> {
  const { tape } = useStudio.getState();
  if (!tape) {
    useStudio.setState({ notice: 'Open a tape first, then load the NNEDI3 weights.' });
    return;
  }
  try {
    if (chosen) checkWeightsSize(chosen.size);
    // A copy, so that the next tape opens even if the file has moved by then.
    const file = chosen && new File([await chosen.arrayBuffer()], chosen.name);
    await tape.remote.useNnedi3Weights(file);
    useWeights.setState({ file });
    useStudio.setState({ notice: undefined });
    edit((entries) => entries);
  } catch (error) {
    useStudio.setState({ notice: [chosen?.name, messageOf(error)].filter(Boolean).join(': ') });
  }
}
