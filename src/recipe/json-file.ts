import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { Refusal } from '../graph/refusal.ts';

/** JSON starts with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new Refusal('it is not UTF-8 or UTF-16 text. Save it as UTF-8.');
  }
}

/** What is wrong with text that is not JSON, and where. Engines word that differently, and some give no position. */
export function syntaxError(text: string): { problem: string; offset?: number } {
  const errors: ParseError[] = [];
  try {
    parse(text, errors, { disallowComments: true });
  } catch {
    return { problem: 'it is nested too deeply' };
  }
  const [{ error, offset }] = errors;
  const problem = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  return { problem, offset };
}

export function placeInWords(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

/** Reads JSON as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. */
export function parseJsonFile(bytes: Uint8Array): unknown {
  const text = decode(bytes);
  if (text.trim() === '') throw new Refusal('it is empty.');
  try {
    return JSON.parse(text);
  } catch {
    const { problem, offset } = syntaxError(text);
    const place = offset === undefined ? '' : ` at ${placeInWords(text, offset)}`;
    throw new Refusal(`it is not valid JSON: ${problem}${place}.`);
  }
}
