import { mendClock, type Mended } from './clock.ts';
import { type Mark, median, type Stream } from './stream.ts';

/** The part of a stream from one mark to the next. */
export interface Section {
  readonly mark: Mark;
  readonly next?: Mark;
  /** When it starts, in seconds on a clock that runs through the whole file. */
  readonly start: number;
}

const MOST_SECTIONS = 512;
const MARKS_AT_ONCE = 8;
/** So many sections are read on the mere suspicion that the clock starts again in them. */
const MOST_SUSPECTS = 6;
/** A section that lasts this many times longer than its size suggests is always read. */
const WILD = 4;
/** How far back a key is looked for, in margins. */
const REACHES = [1, 4, 16];
/** A key must be this many seconds before a section, for the pictures around its start. */
const LEAD = 0.3;

/** A section with enough on either side for its sound, which is stored early or late, and for its first group's key. */
export async function readSection(stream: Stream, { mark, next }: Omit<Section, 'start'>): Promise<Mended> {
  const margin = stream.sectionBytes / 2;
  const to = Math.min((next?.offset ?? Infinity) + margin, stream.file.size);
  for (let attempt = 0; ; attempt++) {
    const from = Math.max(mark.offset - REACHES[attempt] * margin, 0);
    const mended = mendClock(await stream.read(from, to), stream.longestGap);
    const hasKey = (mended.video.at(0)?.time ?? Infinity) <= mended.timeAt(mark) - LEAD;
    if (hasKey || from === 0 || attempt === REACHES.length - 1) return mended;
  }
}

async function sampleClock(stream: Stream): Promise<Mark[]> {
  const { size } = stream.file;
  const count = Math.min(Math.ceil(size / stream.sectionBytes), MOST_SECTIONS);
  const edge = (section: number): number => Math.floor((section * size) / count);
  const marks = [];
  for (let first = 0; first < count; first += MARKS_AT_ONCE) {
    const batch = Array.from({ length: Math.min(MARKS_AT_ONCE, count - first) }, (_, at) => first + at);
    marks.push(...(await Promise.all(batch.map((section) => stream.mark(edge(section), edge(section + 1))))));
  }
  return marks.filter((mark) => !!mark);
}

/** The sections whose length cannot be told from their marks, since those are too far apart or too close for its size. */
function suspects(marks: readonly Mark[], longestGap: number): Set<number> {
  const steps = marks
    .slice(1)
    .map((next, at) => ({ at, seconds: next.time - marks[at].time, bytes: next.offset - marks[at].offset }));
  const pace = median(steps.filter(({ seconds }) => seconds > 0).map(({ seconds, bytes }) => seconds / bytes)) ?? 0;
  const ranked = steps
    .map(({ at, seconds, bytes }) => {
      const expected = pace * bytes;
      const isWild = seconds <= 0 || seconds > WILD * expected + longestGap;
      return { at, oddness: isWild ? Number.MAX_VALUE : Math.abs(Math.log(seconds / expected)) };
    })
    .sort((a, b) => b.oddness - a.oddness);
  const wild = ranked.filter(({ oddness }) => oddness === Number.MAX_VALUE).length;
  return new Set(ranked.slice(0, wild + MOST_SUSPECTS).map(({ at }) => at));
}

/** Divides a stream into sections, and finds when each starts. */
export async function survey(stream: Stream): Promise<Section[]> {
  const marks = await sampleClock(stream);
  const unsure = suspects(marks, stream.longestGap);
  const sections = [];
  let shift = 0;
  for (const [at, mark] of marks.entries()) {
    const section = { mark, next: marks.at(at + 1), start: mark.time + shift };
    sections.push(section);
    if (!section.next || !unsure.has(at)) continue;
    const { timeAt } = await readSection(stream, section);
    shift = section.start + Math.max(timeAt(section.next) - timeAt(mark), 0) - section.next.time;
  }
  return sections;
}
