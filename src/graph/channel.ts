import { digest } from '../gpu/digest.ts';
import type { Size } from '../gpu/plane.ts';
import type { Node, Tap } from './node.ts';
import { firstPassing } from './search.ts';

/** One plane through time: a lazy, immutable value. Channels with equal keys hold equal samples. */
export interface Channel extends Size {
  readonly key: string;
  readonly length: number;
  /** Where frame `n` comes from. The first and the last frame stand in for those beyond them. */
  at(n: number): Tap;
}

function channel({ width, height }: Size, length: number, identity: unknown, locate: (n: number) => Tap): Channel {
  const at = (n: number): Tap => locate(Math.max(0, Math.min(n, length - 1)));
  return { width, height, length, key: digest(identity, length), at };
}

export function channelsOf(node: Node, length: number): Channel[] {
  return node.outputs.map((size, output) =>
    channel(size, length, [node.key, output], (frame) => ({ node, frame, output })),
  );
}

/**
 * Rearranges the frames of channels of one size, at no cost. `rule` is plain data that stands for `pick` in the key,
 * so it must hold every value that `pick` depends on.
 */
export function remap(inputs: readonly Channel[], length: number, rule: unknown, pick: (n: number) => Tap): Channel {
  return channel(inputs[0], length, [rule, inputs.map(({ key }) => key)], pick);
}

/** Frame `n` of the result is frame `n + frames` of the input. */
export function offset(input: Channel, frames: number): Channel {
  return frames === 0 ? input : remap([input], input.length, ['offset', frames], (n) => input.at(n + frames));
}

/** Takes a frame from each input in turn. */
export function interleave(inputs: readonly Channel[]): Channel {
  const count = inputs.length;
  return remap(inputs, count * inputs[0].length, 'interleave', (n) => inputs[n % count].at(Math.floor(n / count)));
}

/** Frames `first`, `first + cycle` and so on: the inverse of `interleave`. */
export function selectEvery(input: Channel, cycle: number, first: number): Channel {
  const length = Math.ceil((input.length - first) / cycle);
  return remap([input], length, ['every', cycle, first], (n) => input.at(first + n * cycle));
}

export type FrameRange = readonly [first: number, last: number];

/** The frames of `inside` within the ranges, both ends included, and those of `outside` elsewhere. */
export function replaceRanges(outside: Channel, inside: Channel, ranges: readonly FrameRange[]): Channel {
  if (inside.key === outside.key) return outside;
  const sorted = ranges.toSorted(([a], [b]) => a - b);
  let furthest = -1;
  const reached = sorted.map(([, last]) => (furthest = Math.max(furthest, last)));
  const isInside = (n: number): boolean => n <= reached[firstPassing(sorted.length, (k) => sorted[k][0] > n) - 1];
  return remap([outside, inside], outside.length, ['ranges', ranges], (n) => (isInside(n) ? inside : outside).at(n));
}

type Words = Float32Array<ArrayBuffer> | Int32Array<ArrayBuffer> | Uint32Array<ArrayBuffer>;

/** An array of `words` 32-bit values that every frame shares, made when first needed. `identity` determines them. */
export function table(name: string, identity: unknown, words: number, make: () => Words | Promise<Words>): Channel {
  const outputs = [{ width: words, height: 1 }];
  return channelsOf({ name, key: digest(name, identity), outputs, load: async () => [await make()] }, 1)[0];
}
