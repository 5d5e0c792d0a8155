import { APPLIES_TO, type Container, type ExportOptions, exportOptions } from '../../src/engine/export-options.ts';
import type { Chapter } from '../../src/media/chapters.ts';
import type { Recipe } from '../../src/recipe/recipe.ts';

export const STUDIO_CONTAINERS = ['mp4', 'mkv'] as const;

/** As the dialog has them. Those for another container are kept, in case the user goes back to it. */
export interface Settings extends ExportOptions {
  readonly container: (typeof STUDIO_CONTAINERS)[number];
}

/** What one exported file holds of the recipe's output. */
export interface Part {
  /** Up to but not including the second frame. */
  readonly range?: readonly [number, number];
  readonly chapters?: readonly Chapter[];
  /** Tells the file from the others of the same export. */
  readonly title?: string;
}

export interface Order extends Settings, Omit<Part, 'range'> {
  readonly recipe: Recipe;
}

export function optionsFor(settings: ExportOptions, container: Container): ExportOptions {
  const names = exportOptions.keyof().options.filter((name) => APPLIES_TO[name].includes(container));
  const options = exportOptions.parse(Object.fromEntries(names.map((name) => [name, settings[name]])));
  // The dialog offers a depth only for an archive.
  return container === 'mp4' ? { ...options, depth: undefined } : options;
}

export function orderOf(settings: Settings, recipe: Recipe): Order {
  const { container } = settings;
  return { ...optionsFor(settings, container), container, recipe };
}

export function bytesInWords(bytes: number): string {
  const [amount, unit] = bytes >= 1e9 ? [bytes / 1e9, 'GB'] : [Math.max(bytes / 1e6, 0.1), 'MB'];
  return `${Number(amount.toPrecision(2)).toLocaleString()} ${unit}`;
}
