import { describeFilters } from '../../recipe/describe.ts';
import type { EnginePage } from '../engine-page.ts';
import { withFile } from '../explain.ts';
import { Headless } from '../headless.ts';
import { checkCapture } from '../input-file.ts';
import { warnAbout } from '../tell.ts';

export function probe(input: string): Promise<void> {
  return inspect(input, (page) => page.call('probe'));
}

export function analyze(input: string): Promise<void> {
  return inspect(input, async (page) => {
    const findings = await page.call('analyze');
    const { recipe } = await page.call('suggest', 'auto');
    const { warnings } = await page.call('probe');
    warnAbout(input, warnings);
    return { ...findings, recipe };
  });
}

export function filters(): void {
  print(describeFilters());
}

async function inspect(input: string, ask: (page: EnginePage) => Promise<unknown>): Promise<void> {
  await withFile(input, () => checkCapture(input));
  print(await Headless.run((headless) => headless.withTape(input, ask)));
}

function print(result: unknown): void {
  console.log(JSON.stringify(result, undefined, 2));
}
