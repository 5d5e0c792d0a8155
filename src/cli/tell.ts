/** Spells out the control characters that a file's name can hold, and that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Hides the password in an address of Redis, which a slip of the hand can put in any place of a command. */
export const withoutPasswords = (text: string): string => text.replace(/(rediss?:\/*).*@/gi, '$1***@');

/** Writes one line for the user, on standard error. */
export function tell(line: string): void {
  console.error(printable(withoutPasswords(line)));
}

export function warnAbout(path: string, warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${path}: ${warning}`);
}

/** Writes a command's result, on standard output. */
export function print(result: unknown): void {
  console.log(JSON.stringify(result, undefined, 2));
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
