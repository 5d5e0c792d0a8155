import { valueOf } from '../../graph/ratio.ts';
import type { Movie } from '../movie.ts';
import type { Bytes } from '../packets.ts';
import { element } from './elements.ts';

/** The Chapters element, if the movie has any. Its times are in nanoseconds, whatever the file's scale. */
export function chaptersOf({ chapters = [], format, length }: Movie): Bytes[] {
  const timeOf = (frame: number): number => Math.round((1e9 * frame) / valueOf(format.rate));
  const atoms = chapters.map(({ first, title }, index) =>
    element('ChapterAtom', [
      element('ChapterUID', index + 1),
      element('ChapterTimeStart', timeOf(first)),
      element('ChapterTimeEnd', timeOf(chapters.at(index + 1)?.first ?? length)),
      element('ChapterDisplay', [element('ChapString', title), element('ChapLanguage', 'und')]),
    ]),
  );
  return atoms.length > 0 ? [element('Chapters', [element('EditionEntry', atoms)])] : [];
}
