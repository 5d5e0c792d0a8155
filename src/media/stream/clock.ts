import { valueOf } from '../../graph/ratio.ts';
import { nominalRate, STILL_RATE } from '../video/timing.ts';
import { type Mark, type SoundPacket, splitRuns, type Stretch, type VideoPacket } from './stream.ts';

/** A stretch on one clock that only goes forwards. Its first picture is a key, and its sound is in order. */
export interface Mended extends Stretch {
  /** What that clock reads at a mark. */
  readonly timeAt: (mark: Mark) => number;
}

/** The pictures from one start of the recorder's clock to the next. */
interface Take {
  readonly offset: number;
  readonly pictures: readonly VideoPacket[];
  /** What is added to its timestamps. */
  readonly shift: number;
  /** When it plays, after the shift. */
  readonly start: number;
  readonly end: number;
}

/** How far a picture's time may fall behind the latest so far, in seconds: for a key by jitter, for others by reordering. */
const LAG = { key: 0.1, other: 1 };
/** The steps between sound packets, in seconds, beyond which they may belong to different takes. */
const SOUND_STEPS = { back: -0.02, forwards: 1 };

function splitTakes(video: readonly VideoPacket[], longestGap: number): VideoPacket[][] {
  let latest = video.at(0)?.time ?? 0;
  return splitRuns(video, ({ time, key }) => {
    const continues = time >= latest - (key ? LAG.key : LAG.other) && time <= latest + longestGap;
    latest = continues ? Math.max(latest, time) : time;
    return continues;
  });
}

/** A take that starts in the middle of a group has pictures that refer to ones which are not there. */
function decodable(pictures: readonly VideoPacket[]): VideoPacket[] {
  const key = pictures.find(({ key }) => key);
  return key ? pictures.slice(pictures.indexOf(key)).filter(({ time }) => key.closed === true || time >= key.time) : [];
}

function layTakes(video: readonly VideoPacket[], longestGap: number): Take[] {
  const stored = splitTakes(video, longestGap);
  const timesOf = (pictures: readonly VideoPacket[]): Float64Array =>
    Float64Array.from(pictures, ({ time }) => time).sort();
  const longest = stored.reduce((best, take) => (take.length > best.length ? take : best), []);
  const period =
    1 /
    valueOf(
      nominalRate(
        timesOf(longest).map((time) => Math.round(time * 1e6)),
        1e6,
      ) ?? STILL_RATE,
    );
  let clock: number | undefined;
  return stored.map((all) => {
    const [pictures, times] = [decodable(all), timesOf(all)];
    const first = timesOf(pictures).at(0) ?? times[0];
    const start = clock ?? first;
    clock = start + times[times.length - 1] - first + period;
    return { offset: all[0].offset, pictures, shift: start - first, start, end: clock };
  });
}

/** Lays the takes end to end. Sound moves with the pictures that it is stored among, so the two stay in step. */
export function mendClock({ video, sounds, damage }: Stretch, longestGap: number): Mended {
  const takes = layTakes(video, longestGap);
  if (takes.length === 0) return { video, sounds, damage, timeAt: ({ time }) => time };
  const takeAt = (offset: number): Take => takes.findLast((take) => take.offset <= offset) ?? takes[0];

  const mendSound = (packets: readonly SoundPacket[]): SoundPacket[] =>
    splitRuns(
      packets,
      ({ time }, last) => time - last.time >= SOUND_STEPS.back && time - last.time <= SOUND_STEPS.forwards,
    )
      .flatMap((run) => {
        const take = takeAt(run[run.length >> 1].offset);
        const [from, to] = [take === takes[0] ? -Infinity : take.start, take === takes.at(-1) ? Infinity : take.end];
        const moved = run.map((packet) => ({ ...packet, time: packet.time + take.shift }));
        return moved.filter(({ time }, at) => time < to && (moved.at(at + 1)?.time ?? time) > from);
      })
      .sort((a, b) => a.time - b.time);

  return {
    video: takes.flatMap(({ pictures, shift }) => pictures.map((packet) => ({ ...packet, time: packet.time + shift }))),
    sounds: sounds.map(mendSound),
    damage,
    timeAt: ({ offset, time }) => time + takeAt(offset).shift,
  };
}
