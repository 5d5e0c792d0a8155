import { expect, test } from 'vitest';
import { ffprobe } from '../testing/ffmpeg.ts';
import { movieOf, written } from '../testing/movies.ts';
import { makeTape } from '../testing/tape.ts';
import { chaptersWithin } from './chapters.ts';
import { WRITERS } from './writers.ts';

test.each([
  ['mp4', 127],
  ['mkv', 200],
])('an %s has the chapters that its range touches', async (container, letters) => {
  const all = ['Before', 'Zoë’s <party>', 'é'.repeat(200), 'After'].map((title, k) => ({ first: 10 * k, title }));
  const tape = makeTape({ width: 32, height: 32, length: 15, layout: '4:2:0' });
  const movie = movieOf(tape, { chapters: chaptersWithin(all, 14, 29) });
  const { file } = await written(movie, await WRITERS[container]());
  const { chapters } = await ffprobe(file, '-show_chapters');
  expect(chapters.map(({ start_time, end_time, tags }) => [+start_time, +end_time, tags.title])).toEqual([
    [0, 0.2002, 'Zoë’s <party>'],
    [0.2002, expect.closeTo(0.5005, 2), 'é'.repeat(letters)],
  ]);
});
