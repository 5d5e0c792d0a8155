import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { Refusal } from '../../src/graph/refusal.ts';
import { syntaxError } from '../../src/recipe/json-file.ts';
import { parseRecipe, type Recipe } from '../../src/recipe/recipe.ts';

/** What is wrong, and the characters to blame. */
export interface Mistake {
  readonly message: string;
  readonly from: number;
  readonly to: number;
}

/** A field to a line, so that a list of ranges does not take a page. */
export function textOf({ version, steps }: Recipe): string {
  const blocks = steps.map((step) => {
    const fields = Object.entries(step).map(([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`);
    return `\n  { ${fields.join(',\n    ')} }`;
  });
  return `{ "version": ${version}, "steps": [${blocks.join(',')}\n] }`;
}

/** Finds what a refusal is about: the field that it names, or else its step. */
export function locate(text: string, message: string): Mistake {
  const [prefix = '', number] = /^(?:Step (\d+)(?: \(.*?\))?|not a recipe): /.exec(message) ?? [];
  const root = parseTree(text);
  const subject = root && number ? findNodeAtLocation(root, ['steps', Number(number) - 1]) : root;
  const rule = message.slice(prefix.length);
  const firstQuoted = /"[^"]*"/.exec(rule)?.[0];
  const fields = subject?.type === 'object' ? (subject.children ?? []) : [];
  const field =
    fields.find(({ children = [] }) => children[0].value === /^\w+/.exec(rule)?.[0]) ??
    fields.find(({ offset, length }) => firstQuoted && text.slice(offset, offset + length).includes(firstQuoted));
  const { offset = 0, length = 1 } = field ?? (number ? subject : undefined) ?? {};
  return { message, from: offset, to: offset + length };
}

export function readText(text: string): Recipe | Mistake {
  try {
    return parseRecipe(JSON.parse(text));
  } catch (error) {
    if (error instanceof Refusal) return locate(text, error.message);
    const { problem, offset = 0 } = syntaxError(text);
    const word = /^(".*?"|\w+|.)/.exec(text.slice(offset))?.[0] ?? '';
    return { message: `This is not JSON yet: ${problem}.`, from: offset, to: offset + word.length };
  }
}
