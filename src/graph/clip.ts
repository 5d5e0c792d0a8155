import type { Channel } from './channel.ts';
import type { Format } from './format.ts';
import type { Tap } from './node.ts';
import type { Coding } from './picture.ts';
import type { Tables } from './tables.ts';
import type { Timeline } from './timeline.ts';

/** A rectangle of the source's picture, in fractions of its width and height. */
export interface Framing {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Video as a lazy, immutable value. Building one computes nothing. */
export interface Clip {
  readonly format: Format;
  /** How its samples are stored as integers, where an output leaves the choice: the source's way, unless a step says. */
  readonly coding: Coding;
  /** The number of frames. */
  readonly length: number;
  readonly timeline: Timeline;
  /**
   * Where frames have been dropped or repeated, a scene may start a frame away from where the timeline says. This gives
   * the moment of the source, in seconds, from which each of its scenes is on screen.
   */
  readonly sceneTimes?: (tables: Tables) => readonly number[];
  /** The part of the source's picture that this one shows. The viewer lines the two up by it. */
  readonly framing: Framing;
  /** One for each plane. Clips share the channels that a filter leaves alone. */
  readonly channels: readonly Channel[];
}

/** The clip with other channels, and with whatever they change of its format. */
export function withChannels(clip: Clip, channels: readonly Channel[], changes: Partial<Format> = {}): Clip {
  const [{ width, height, length }] = channels;
  return { ...clip, channels, length, format: { ...clip.format, width, height, ...changes } };
}

/** Filters the chosen planes, or all of them. */
export function mapPlanes(
  clip: Clip,
  filter: (channel: Channel, plane: number) => Channel,
  planes?: readonly number[],
): Clip {
  const isChosen = (plane: number): boolean => planes?.includes(plane) ?? true;
  return withChannels(
    clip,
    clip.channels.map((channel, plane) => (isChosen(plane) ? filter(channel, plane) : channel)),
  );
}

export const withFormat = (clip: Clip, changes: Partial<Format>): Clip => withChannels(clip, clip.channels, changes);

export const frameOf = (clip: Clip, n: number): Tap[] => clip.channels.map((channel) => channel.at(n));
