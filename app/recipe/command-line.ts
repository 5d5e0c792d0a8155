import { exportOptions } from '../../src/engine/export-options.ts';
import type { Order } from '../export/settings.ts';

export interface Command {
  readonly inputs: readonly string[];
  readonly output: string;
  readonly order: Order;
  /** Further options of `retrace restore`, by their names in a job. */
  readonly more?: Readonly<Record<string, string | undefined>>;
}

/** One word of a POSIX shell, whatever the text. */
export function shellWord(text: string): string {
  if (/^[\w./-][\w.:/=-]*$/.test(text)) return text;
  // fish reads a backslash even within single quotes, and a terminal acts on a control character that is pasted.
  const escaped = text.replace(/['\\]|(?![\n\x80-\x9f])\p{Cc}/gu, (character) => {
    if (`'\\`.includes(character)) return `'\\${character}'`;
    return `'"$(printf '\\${character.charCodeAt(0).toString(8).padStart(3, '0')}')"'`;
  });
  return `'${escaped}'`;
}

/** A name that starts with a dash would be taken for an option. */
const pathOf = (name: string): string => (name.startsWith('-') ? `./${name}` : name);

function flagOf(name: string, value: string | number | boolean | readonly number[] | undefined): string[] {
  const flag = `--${name.replaceAll('_', '-')}`;
  if (value === undefined || typeof value === 'boolean') return value ? [flag] : [];
  const text = typeof value === 'object' ? value.join(':') : String(value);
  return text.startsWith('-') ? [`${flag}=${text}`] : [flag, text];
}

/** What writes the same file as the studio, when it is run in the folder of the capture. */
export function commandLine({ inputs, output, order, more = {} }: Command): string {
  const [input, ...appended] = inputs.map(pathOf);
  const words = [
    ...['retrace', 'restore', input, ...(appended.length > 0 ? ['--append', ...appended] : []), '-o', pathOf(output)],
    ...exportOptions.keyof().options.flatMap((name) => flagOf(name, order[name])),
    ...Object.entries(more).flatMap(([name, value]) => flagOf(name, value)),
    ...['--recipe', JSON.stringify(order.recipe)],
  ];
  return words.map(shellWord).join(' ');
}
