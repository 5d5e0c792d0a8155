// What `probe` and `analyze` find, for the commands and for scripts.
import { withFile } from './explain.ts';
import type { Headless } from './headless.ts';
import { checkCapture, filesOf, type Source } from './input-file.ts';
import type { AnalysisOptions } from './job.ts';
import { prepareScorer } from './scorer.ts';

async function checked(source: Source): Promise<string[]> {
  for (const path of filesOf(source)) await withFile(path, () => checkCapture(path));
  return filesOf(source);
}

export async function probeTape(headless: Headless, source: Source) {
  return headless.withTape(await checked(source), (page) => page.call('probe'));
}

export async function analyzeTape(
  headless: Headless,
  source: Source,
  options: AnalysisOptions & { native_size?: boolean },
) {
  // Before a download, which a mistyped name should not have to wait for.
  const files = await checked(source);
  const setUpScorer = await prepareScorer(options);
  return headless.withTape(files, async (page) => {
    await setUpScorer(page);
    const findings = await headless.audience.follow(page.progress, source.input, page.call('analyze', options.medium));
    const references = await page.call('references');
    const { recipe } = await page.call('suggest', 'auto', options.medium);
    const native_size = options.native_size ? await page.call('findNativeSize') : undefined;
    const { warnings } = await page.call('probe');
    return { analysis: { ...findings, references, recipe, native_size }, warnings };
  });
}
