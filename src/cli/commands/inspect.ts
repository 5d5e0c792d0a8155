import { describeFilters } from '../../recipe/describe.ts';
import { recipeJsonSchema } from '../../recipe/json-schema.ts';
import { Headless } from '../headless.ts';
import type { Source } from '../input-file.ts';
import { analyzeTape, probeTape } from '../inspection.ts';
import type { AnalysisOptions } from '../job.ts';
import { print, warnAbout } from '../tell.ts';

type Options = Omit<Source, 'input'>;

export async function probe(input: string, { append }: Options): Promise<void> {
  print(await Headless.run((headless) => probeTape(headless, { input, append })));
}

export async function analyze(
  input: string,
  { append, nativeSize }: Options & { nativeSize?: boolean },
  analysing: AnalysisOptions,
): Promise<void> {
  const options = { ...analysing, native_size: nativeSize };
  const { analysis, warnings } = await Headless.run((headless) => analyzeTape(headless, { input, append }, options));
  warnAbout(input, warnings);
  print(analysis);
}

export function filters(): void {
  print(describeFilters());
}

export function schema(): void {
  print(recipeJsonSchema());
}
