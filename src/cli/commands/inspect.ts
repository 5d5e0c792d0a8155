import { describeFilters } from '../../recipe/describe.ts';
import type { EnginePage } from '../engine-page.ts';
import { withFile } from '../explain.ts';
import { Headless } from '../headless.ts';
import { checkCapture, filesOf, type Source } from '../input-file.ts';
import type { ScorerOptions } from '../job.ts';
import { showingProgress } from '../progress.ts';
import { prepareScorer } from '../scorer.ts';
import { warnAbout } from '../tell.ts';

type Options = Omit<Source, 'input'>;

export function probe(input: string, { append }: Options): Promise<void> {
  return inspect({ input, append }, (page) => page.call('probe'));
}

export async function analyze(
  input: string,
  { append, nativeSize }: Options & { nativeSize?: boolean },
  scoring: ScorerOptions,
): Promise<void> {
  // Before a download, which a mistyped name should not have to wait for.
  await withFile(input, () => checkCapture(input));
  const setUpScorer = await prepareScorer(scoring);
  return inspect({ input, append }, async (page) => {
    await setUpScorer(page);
    const findings = await showingProgress(page, input, page.call('analyze'));
    const references = await page.call('references');
    const { recipe } = await page.call('suggest', 'auto');
    const native_size = nativeSize ? await page.call('findNativeSize') : undefined;
    const { warnings } = await page.call('probe');
    warnAbout(input, warnings);
    return { ...findings, references, recipe, native_size };
  });
}

export function filters(): void {
  print(describeFilters());
}

async function inspect(source: Source, ask: (page: EnginePage) => Promise<unknown>): Promise<void> {
  for (const path of filesOf(source)) await withFile(path, () => checkCapture(path));
  print(await Headless.run((headless) => headless.withTape(filesOf(source), ask)));
}

function print(result: unknown): void {
  console.log(JSON.stringify(result, undefined, 2));
}
