import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { isChroma } from '../../graph/format.ts';
import { forPlane, type PerPlane } from '../parameters.ts';
import { compile } from './compile.ts';
import { parse, type Scope } from './parse.ts';
import { rewrite, type Term, termsOf } from './term.ts';

/** The terms of a formula that is still small enough to become part of another. */
const LARGEST_FUSED = 200;

/** What each formula's channel computes, so that the next formula can compute it in place of reading it. */
const fusible = new WeakMap<Channel, Term>();

const isOwnSample = (term: Term): term is Term & { kind: 'sample' } =>
  term.kind === 'sample' && term.dx === 0 && term.dy === 0;

function fuse(root: Term, length: number): Term {
  // A channel that is also read elsewhere than under the sample has to be in memory anyway.
  const inMemory = new Set(
    termsOf(root).flatMap((term) => ('channel' in term && !isOwnSample(term) ? [term.channel] : [])),
  );
  return rewrite(root, (term) => {
    const canFuse = isOwnSample(term) && term.channel.length === length && !inMemory.has(term.channel);
    return (canFuse ? fusible.get(term.channel) : undefined) ?? term;
  });
}

/**
 * An expression in reverse Polish notation over channels of one size, which it calls `x`, `y`, `z`, `a` and so on.
 * `$name` is one of `values`. A formula that reads another's result becomes one dispatch with it.
 */
export function formula(
  inputs: readonly Channel[],
  text: string,
  values: Scope['values'] = {},
  { isChroma = false, clamped = false }: Partial<Pick<Scope, 'isChroma' | 'clamped'>> = {},
): Channel {
  const [first] = inputs;
  const parsed = parse(text, { inputs, values, isChroma, clamped });
  if (isOwnSample(parsed) && parsed.channel.length === first.length) return parsed.channel;
  const term = fuse(parsed, first.length);
  const channel = compile(term, first);
  if (termsOf(term).length <= LARGEST_FUSED) fusible.set(channel, term);
  return channel;
}

/** The same channel, which a later formula reads from memory and does not compute again. */
export const unfused = (channel: Channel): Channel => ({ ...channel });

export interface ExprOptions {
  readonly planes?: readonly number[];
  /** Whether relative samples repeat the edge. They mirror unless told. */
  readonly clamped?: boolean;
}

/** A formula for each plane of clips of one shape. An empty one leaves its plane alone, and a gray clip serves every plane. */
export function expr(
  clips: readonly Clip[],
  texts: PerPlane<string>,
  values: Readonly<Record<string, PerPlane<number>>> = {},
  { planes, clamped }: ExprOptions = {},
): Clip {
  const [clip] = clips;
  return mapPlanes(
    clip,
    (channel, plane) => {
      const text = forPlane(texts, plane);
      if (text.trim() === '') return channel;
      const inputs = clips.map(({ channels }) => forPlane(channels, plane));
      const own = Object.fromEntries(Object.entries(values).map(([name, value]) => [name, forPlane(value, plane)]));
      return formula(inputs, text, own, { isChroma: isChroma(clip.format, plane), clamped });
    },
    planes,
  );
}
