// EEDI3 finds a direction for each missing sample, draws along it, and then checks the drawing against the kept rows.
import checkWgsl from '#shaders/fields/eedi3_check.wgsl?raw';
import drawWgsl from '#shaders/fields/eedi3_draw.wgsl?raw';
import reachWgsl from '#shaders/fields/eedi3_reach.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { quadsAcross } from '../../gpu/plane.ts';
import type { Channel } from '../../graph/channel.ts';
import { compute, computeAll } from '../../graph/compute.ts';
import { ROWS_IN_WORKGROUP, searchKernel, WHOLE_SIDE, wordsInColumn } from './eedi3-search.ts';
import { rebuilding, rebuiltSize, withRebuilt } from './rebuilt.ts';
import { threaded } from './threading.ts';

/** The parameters of the `eedi3` step. */
export interface Eedi3Settings {
  readonly alpha: number;
  readonly beta: number;
  readonly gamma: number;
  readonly nrad: number;
  readonly mdis: number;
  readonly ucubic: boolean;
  readonly cost3: boolean;
  readonly vcheck: number;
  readonly vthresh: readonly [number, number, number];
}

/** One plane's worth of work. */
export interface Eedi3Inputs {
  readonly frame: Channel;
  readonly parity: number;
  /** What a doubtful sample fades to. */
  readonly sclip?: Channel;
  /** Where to search, at luma's size. */
  readonly mask?: Channel;
}

/** The words of moves that one dispatch records: 16 MiB of scratch, and a small part of a second on a slow card. */
const BAND_WORDS = 2 ** 22;
const CHECKING_THREADS = { many: 64, few: 4 };

const REACH = defineKernel({
  name: 'eedi3_reach',
  wgsl: rebuilding(reachWgsl),
  inputs: { frame: 'repeat', mask: 'repeat' },
  outputs: { searched: 'array<f32>', spans: 'array<vec2i>' },
  uniforms: { parity: 'i32', mdis: 'i32', pitch: 'vec2i' },
  block: [WHOLE_SIDE, 1],
});

function reach({ frame, parity }: Eedi3Inputs, mask: Channel, mdis: number): Channel[] {
  const size = rebuiltSize(frame, parity);
  const pitch = [Math.ceil(mask.width / frame.width), Math.ceil(mask.height / frame.height)];
  return computeAll(
    REACH,
    { frame, mask },
    { parity, mdis, pitch },
    { size: [size, { width: 2 * size.height, height: 1 }] },
  );
}

function search(inputs: Eedi3Inputs, { alpha, beta, gamma, nrad, mdis, cost3 }: Eedi3Settings): Channel {
  const { frame, parity, mask } = inputs;
  const size = rebuiltSize(frame, parity);
  const wordsInPair = size.width * wordsInColumn(mdis);
  const bands = Math.ceil((wordsInPair * size.height) / 2 / BAND_WORDS);
  const height = ROWS_IN_WORKGROUP * Math.ceil(size.height / bands / ROWS_IN_WORKGROUP);
  const [searched, spans] = mask ? reach(inputs, mask, mdis) : [frame, frame];
  return compute(
    threaded(frame, (threading) => searchKernel({ mdis, nrad, cost3, masked: mask !== undefined }, threading)),
    { frame, searched, spans },
    { parity, mdis, alpha: cost3 ? alpha / 3 : alpha, beta: beta / 255, gamma: gamma / 255, upright: 1 - alpha - beta },
    { size: [size, { width: wordsInPair, height: height / 2 }], cover: { width: size.width, height }, bands },
  );
}

/** The drawn samples, the safe ones and the slopes. Only `vcheck` needs the last two. */
function draw(
  { frame, parity, sclip }: Eedi3Inputs,
  directions: Channel,
  { ucubic, vcheck }: Eedi3Settings,
): Channel[] {
  const kernel = defineKernel({
    name: 'eedi3_draw',
    wgsl: rebuilding(drawWgsl),
    inputs: { directions: 'repeat', frame: 'reflect', sclip: 'repeat' },
    outputs: { drawn: 'plane', safe: 'plane', slopes: 'plane' },
    uniforms: { parity: 'i32', ucubic: 'i32' },
    constants: { CHECKED: vcheck > 0, HAS_SCLIP: sclip !== undefined },
    block: [4, 16],
  });
  const inputs = { directions, frame, sclip: (vcheck > 0 && sclip) || frame };
  return computeAll(kernel, inputs, { parity, ucubic: Number(ucubic) });
}

function check(
  { frame, parity }: Eedi3Inputs,
  [drawn, safe, slopes]: Channel[],
  { vcheck, vthresh: [error, change, length] }: Eedi3Settings,
): Channel {
  const kernel = threaded(frame, (threading) =>
    defineKernel({
      name: 'eedi3_check',
      wgsl: rebuilding(checkWgsl),
      inputs: { drawn: 'repeat', safe: 'repeat', slopes: 'repeat', frame: 'repeat' },
      outputs: { result: 'plane', list: 'array<i32>' },
      uniforms: { parity: 'i32', strictness: 'f32', vthresh: 'vec4f' },
      block: [WHOLE_SIDE, WHOLE_SIDE],
      workgroup: [CHECKING_THREADS[threading], 1],
      cost: 50,
    }),
  );
  const uniforms = { parity, strictness: (vcheck - 1) / 2, vthresh: [error / 255, change / 255, length, 0] };
  const list = { width: quadsAcross(drawn), height: 1 };
  return compute(kernel, { drawn, safe, slopes, frame }, uniforms, { size: [drawn, list] });
}

export function rebuildAlongPaths(inputs: Eedi3Inputs, settings: Eedi3Settings): Channel {
  const drawing = draw(inputs, search(inputs, settings), settings);
  return withRebuilt(
    inputs.frame,
    settings.vcheck === 0 ? drawing[0] : check(inputs, drawing, settings),
    inputs.parity,
  );
}
