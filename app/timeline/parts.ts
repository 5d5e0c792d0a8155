import { chaptersWithin } from '../../src/media/chapters.ts';
import type { Recipe } from '../../src/recipe/recipe.ts';
import type { Part } from '../export/settings.ts';
import { type OpenTape, useStudio } from '../store.ts';
import { carried, type Markers, selectionOf, titleOfClip, useTimeline } from './store.ts';

/** There is at least one. */
export function partsOf(markers: Markers, length: number): Part[] {
  const selection = selectionOf(markers, length);
  const [first, end] = selection ? [selection[0], selection[1] + 1] : [0, length];
  const range = selection && ([first, end] as const);
  const chapters = markers.clips.map((clip, index) => ({ first: clip.first, title: titleOfClip(clip, index) }));
  if (chapters.length === 0) return [{ range }];
  if (markers.clipsAs === 'chapters') return [{ range, chapters }];

  // The number keeps the files in the tape's order, and apart where two have one name.
  const digits = String(chapters.length).length;
  const numbered = markers.clips.map(({ first, name }, index) => ({
    first,
    title: `${String(index + 1).padStart(digits, '0')} ${name.trim()}`.trim(),
  }));
  return chaptersWithin(numbered, first, end).map((clip, index, all) => ({
    range: [first + clip.first, first + (all.at(index + 1)?.first ?? end - first)],
    title: clip.title,
  }));
}

/** From the first part's start to the last one's end, unless that is everything. */
export function spanOf(parts: readonly Part[]): Part['range'] {
  const [first, last] = [parts[0].range, parts.at(-1)?.range];
  return first && last && [first[0], last[1]];
}

/** The files that the timeline's markers ask for. The recipe need not be the one on screen. */
export async function markedParts(tape: OpenTape, recipe: Recipe): Promise<Part[]> {
  const [markers, { built }] = [useTimeline.getState(), useStudio.getState()];
  const outline = await tape.remote.outline(recipe);
  return partsOf(carried(markers, built?.outline ?? outline, outline), outline.length);
}

/** The first of the cuts, and each that comes at least `least` frames after the last that was taken. */
export function spacedCuts(cuts: readonly number[], least: number): number[] {
  const taken: number[] = [];
  for (const cut of cuts) if (cut - (taken.at(-1) ?? -Infinity) >= least) taken.push(cut);
  return taken;
}
