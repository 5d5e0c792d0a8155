const collator = new Intl.Collator('en', { numeric: true });

const stem = (name: string): string => name.replace(/\.[a-z]\w*$/i, '');

/** As recorders number a tape's files: tape.avi, tape-2.avi, tape-10.avi. */
export function inTapeOrder<Named extends { readonly name: string }>(files: readonly Named[]): Named[] {
  return files.toSorted((a, b) => collator.compare(stem(a.name), stem(b.name)));
}
