import { messageOf } from '../engine.ts';
import { commandLine } from '../recipe/command-line.ts';
import { recipeOf } from '../recipe/entries.ts';
import { useWeights } from '../recipe/weights.ts';
import { useScoring, USUAL_PROMPTS } from '../scorer/scoring.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { markedParts } from '../timeline/parts.ts';
import { exportName } from './destination.ts';
import { orderOf } from './settings.ts';

/** Copies the command that makes what Export would make: one for each file. */
export async function copyCommandLine(tape: OpenTape): Promise<void> {
  const { entries, exportSettings } = useStudio.getState();
  const order = orderOf(exportSettings, recipeOf(entries));
  const { inUse } = useScoring.getState();
  const clip = inUse?.tape === tape ? inUse : undefined;
  const more = { nnedi3_weights: useWeights.getState().file?.name, scorer: clip && 'clip' };
  const inputs = tape.files.map(({ name }) => name);
  try {
    const parts = await markedParts(tape, order.recipe);
    const lines = parts.map(({ range, title }) =>
      commandLine({ inputs, output: exportName(tape.name, order.container, title), order: { ...order, range }, more }),
    );
    await navigator.clipboard.writeText(lines.join(' &&\n'));
    const sentences = [
      'Copied. Run it in the folder of the tape, in a shell such as bash or zsh.',
      parts[0].chapters && 'It writes no chapters.',
      clip && clip.prompts !== USUAL_PROMPTS && 'Add --clip-prompts for your own descriptions of damage.',
    ];
    useStudio.setState({ notice: undefined, news: sentences.filter(Boolean).join(' ') });
  } catch (error) {
    const isDenied = error instanceof Error && error.name === 'NotAllowedError';
    const notice = isDenied ? 'The browser does not let this page use the clipboard. Allow that, and try again.' : '';
    useStudio.setState({ notice: notice || messageOf(error) });
  }
}
