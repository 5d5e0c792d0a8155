import { closest } from 'fastest-levenshtein';

/** Users' text may be as long as a recipe, and a message shows only its start. */
export function quoted(value: unknown): string {
  let parts = 0;
  // Nesting can be deeper than the stack.
  const text = JSON.stringify(value, (_, part: unknown) => (++parts > 60 ? null : part));
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

export function didYouMean(word: string, known: readonly string[]): string {
  return known.length > 0 ? ` Did you mean ${quoted(closest(word.slice(0, 60).toLowerCase(), known))}?` : '';
}
