/** The browser must have begun to read the file before its address is withdrawn, and gives no sign of when. */
const ADDRESS_LIFE_MS = 60_000;

/** Hands a file to the browser's downloads. */
export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), ADDRESS_LIFE_MS);
}

export function downloadJson(data: unknown, name: string): void {
  download(new Blob([`${JSON.stringify(data, null, 2)}\n`], { type: 'application/json' }), name);
}

/** A file's name without its extension. */
export const stemOf = (name: string): string => name.replace(/(?<=.)\.[^.]*$/, '');
