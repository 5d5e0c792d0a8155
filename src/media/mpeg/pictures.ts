import type { Bytes } from '../bytes.ts';
import { median, splitRuns, type VideoPacket } from '../stream/stream.ts';
import type { VideoCoding } from '../video/codecs.ts';
import type { Elementary } from './pes.ts';

/** A frame, or both of its fields, in an elementary stream. */
export interface CodedPicture {
  /** Where its first header starts, and where the picture itself does. */
  readonly start: number;
  readonly body: number;
  /** Where its second field starts, if that is coded apart. */
  second?: number;
  readonly key: boolean;
  readonly closed: boolean;
  /** Sorts the pictures from one key to the next as they are shown. */
  readonly order: number;
  /** How many fields it is shown for. */
  fields: number;
  readonly load: () => Bytes;
}

/** How to read one codec's elementary stream. */
export interface VideoSyntax {
  readonly coding: VideoCoding;
  /** The seconds that a frame lasts, if the stream says. */
  readonly period?: number;
  split(bytes: Bytes): CodedPicture[];
}

interface Timed extends CodedPicture {
  time: number;
}

const USUAL_PERIOD = 1 / 25;

/** A counter that starts again at `modulus`, continued from its last value. */
export function unwrap(value: number, last: number, modulus: number): number {
  return value + modulus * Math.round((last - value) / modulus);
}

/** The seconds that a field lasts, from the stamped ones among pictures in the order in which they are shown. */
function measureField(shown: readonly Timed[]): number {
  const steps = [];
  let last = { time: NaN, fields: 0 };
  for (const { time, fields } of shown) {
    if (time > last.time) steps.push((time - last.time) / last.fields);
    last = Number.isNaN(time) ? { ...last, fields: last.fields + fields } : { time, fields };
  }
  return median(steps) ?? USUAL_PERIOD / 2;
}

/** A stream's pictures. Only one in every 0.7 s needs a timestamp, and the others are timed by their order. */
export function timePictures(stream: Elementary, syntax: VideoSyntax): VideoPacket[] {
  const pictures: Timed[] = [];
  let [position, counted] = [0, true];
  for (const picture of syntax.split(stream.bytes)) {
    // Muxers differ on whether a picture starts with the headers before it.
    const early = stream.takeTime(picture.start);
    const time = Number.isNaN(early) ? stream.takeTime(picture.body) : early;
    if (picture.second !== undefined) stream.takeTime(picture.second);
    // After a loss, pictures cannot be counted until the next key.
    counted = picture.key || (counted && !stream.isBroken(position, picture.body));
    position = picture.body;
    if (counted || !Number.isNaN(time)) pictures.push({ ...picture, time });
  }

  const groups = splitRuns(pictures, ({ key }) => !key).map((group) => group.sort((a, b) => a.order - b.order));
  const field = syntax.period ? syntax.period / 2 : measureField(groups.flat());
  let clock = NaN;
  for (const group of groups) {
    const stamped = group.findIndex(({ time }) => !Number.isNaN(time));
    if (stamped >= 0)
      clock = group.slice(0, stamped).reduce((time, { fields }) => time - fields * field, group[stamped].time);
    for (const picture of group) {
      if (Number.isNaN(picture.time)) picture.time = clock;
      clock = picture.time + picture.fields * field;
    }
  }
  return pictures
    .filter(({ time }) => !Number.isNaN(time))
    .map(({ start, time, key, closed, load }) => ({ offset: stream.offsetOf(start), time, key, closed, load }));
}
