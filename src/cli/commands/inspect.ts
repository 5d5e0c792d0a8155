import { describeFilters } from '../../recipe/describe.ts';
import type { EnginePage } from '../engine-page.ts';
import { withFile } from '../explain.ts';
import { Headless } from '../headless.ts';
import { checkCapture, filesOf, type Source } from '../input-file.ts';
import { showingProgress } from '../progress.ts';
import { warnAbout } from '../tell.ts';

type Options = Omit<Source, 'input'>;

export function probe(input: string, { append }: Options): Promise<void> {
  return inspect({ input, append }, (page) => page.call('probe'));
}

export function analyze(input: string, { append, nativeSize }: Options & { nativeSize?: boolean }): Promise<void> {
  return inspect({ input, append }, async (page) => {
    const findings = await showingProgress(page, input, page.call('analyze'));
    const { recipe } = await page.call('suggest', 'auto');
    const native_size = nativeSize ? await page.call('findNativeSize') : undefined;
    const { warnings } = await page.call('probe');
    warnAbout(input, warnings);
    return { ...findings, recipe, native_size };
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
