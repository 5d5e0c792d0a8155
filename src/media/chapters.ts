/** It lasts until the next one starts. */
export interface Chapter {
  /** A frame number. */
  readonly first: number;
  readonly title: string;
}

/** The chapters of frames `first` up to `end`, counted from there. */
export function chaptersWithin(chapters: readonly Chapter[], first: number, end: number): Chapter[] {
  return chapters
    .filter((chapter, index) => chapter.first < end && (chapters.at(index + 1)?.first ?? Infinity) > first)
    .map((chapter) => ({ ...chapter, first: Math.max(chapter.first - first, 0) }));
}
