import { Refusal } from '../../graph/refusal.ts';
import type { Span, Timeline } from '../../graph/timeline.ts';
import type { AacStream, SoundBlock, SoundTrack } from '../capture.ts';
import type { Movie, SoundChoice } from '../movie.ts';
import { conform } from './conform.ts';
import { liveChannel } from './live-channel.ts';

type Shape = Pick<SoundTrack, 'sampleRate' | 'channels'>;

/** The sound that plays under a movie, after the user's choices. */
export interface ChosenSound extends Pick<SoundTrack, 'codec' | 'sampleRate' | 'channels'> {
  /** In seconds. */
  readonly duration: number;
  /** One unbroken stream, as a plane for each channel. */
  samples(shape: Shape): AsyncIterable<readonly Float32Array[]>;
  /** The same sound as the capture stores it, if that is AAC which can be copied. */
  aac(): AacStream | undefined;
}

/** AAC and FLAC both stop there. */
const MOST_CHANNELS = 8;
const SILENT = 'The export is silent: the capture has no sound under these pictures.';

/** The track that an export takes. It refuses a choice that cannot be met. */
export function trackFor(tracks: readonly SoundTrack[], { track }: SoundChoice): SoundTrack | undefined {
  if (track === 'none') return undefined;
  if (track === undefined) return tracks.find(({ blocks }) => blocks);
  const chosen = tracks.at(track);
  if (!chosen) throw new Refusal(`there is no sound track ${track + 1}; the capture has ${tracks.length || 'none'}.`);
  if (!chosen.blocks) throw new Refusal(`sound track ${track + 1} is ${chosen.codec}, which cannot be decoded here.`);
  return chosen;
}

/** Joins spans that follow on from each other. */
function joined(timeline: Timeline): Timeline {
  const spans: Span[] = [];
  for (const span of timeline) {
    const [last, speed] = [spans.at(-1), span.speed ?? 1];
    if (last && (last.speed ?? 1) === speed && Math.abs(last.start + last.duration * speed - span.start) <= 1e-6) {
      spans[spans.length - 1] = { ...last, duration: last.duration + span.duration };
    } else spans.push(span);
  }
  return spans;
}

/** What the user should know of the sound is added to `notes`, some of it while the samples are read. */
export async function chooseSound(
  movie: Pick<Movie, 'capture' | 'timeline' | 'sound'>,
  notes: string[],
): Promise<ChosenSound | undefined> {
  const { capture, timeline, sound: choice } = movie;
  const { soundTracks } = capture;
  if (soundTracks.length === 0 || choice.track === 'none') return undefined;
  const track = trackFor(soundTracks, choice);
  if (!track?.blocks || timeline.length === 0) {
    const reason = track ? 'no part of the capture plays in it' : `${soundTracks[0].codec} cannot be decoded here`;
    notes.push(`The export has no sound: ${reason}.`);
    return undefined;
  }
  if (soundTracks.length > 1 && choice.track === undefined) {
    notes.push(`The export has only sound track ${soundTracks.indexOf(track) + 1} of ${soundTracks.length}.`);
  }
  const live = choice.channel ? undefined : await liveChannel(track, timeline);
  if (live) notes.push(`Only the ${live} channel has sound. Choose it as the sound channel to hear it on both sides.`);

  const { blocks, codec, sampleRate } = track;
  const side = track.channels > 1 ? { left: 0, right: 1, both: undefined }[choice.channel ?? 'both'] : undefined;
  const channels = side === undefined ? Math.min(track.channels, MOST_CHANNELS) : 2;
  if (side === undefined && channels < track.channels) {
    notes.push(`The export has the first ${channels} of ${track.channels} sound channels.`);
  }

  async function* heard(from: number, to: number): AsyncGenerator<SoundBlock> {
    for await (const block of to > 0 ? blocks(Math.max(from, 0), to) : []) {
      const { planes } = block;
      if (planes[0].length > 0 && notes.includes(SILENT)) notes.splice(notes.indexOf(SILENT), 1);
      // A single plane plays on every channel.
      yield side === undefined ? block : { ...block, planes: [planes.at(side) ?? planes[0]] };
    }
  }

  const spans = joined(timeline).map((span) => ({ ...span, start: span.start - (choice.offset ?? 0) }));
  const [{ start, duration, speed = 1 }] = spans;
  const isUntouched = spans.length === 1 && speed === 1 && start >= 0 && side === undefined;
  return {
    codec,
    sampleRate,
    channels,
    duration: spans.reduce((sum, span) => sum + span.duration, 0),
    samples(shape) {
      notes.push(SILENT);
      return conform(heard, spans, shape);
    },
    aac: () => (isUntouched ? track.aac?.(start, start + duration) : undefined),
  };
}
