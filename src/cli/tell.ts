/** Spells out the control characters that a file's name can hold, and that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

/** Writes one line for the user, on standard error. */
export function tell(line: string): void {
  console.error(printable(line));
}

export function warnAbout(path: string, warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${path}: ${warning}`);
}
