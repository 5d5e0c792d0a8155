// EEDI3 finds a direction for each missing sample, draws along it, and then checks the drawing against the kept rows.
import checkWgsl from '#shaders/fields/eedi3_check.wgsl?raw';
import drawWgsl from '#shaders/fields/eedi3_draw.wgsl?raw';
import reachWgsl from '#shaders/fields/eedi3_reach.wgsl?raw';
import searchWgsl from '#shaders/fields/eedi3_search.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { compute, computeAll } from '../../graph/compute.ts';
import { LARGEST_SIDE } from '../../graph/format.ts';
import { rebuilding, rebuiltSize, withRebuilt } from './rebuilt.ts';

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

/** A block this long spans any plane, even one that supersampling has doubled. */
const WHOLE_SIDE = 2 * LARGEST_SIDE;
const ROWS_IN_WORKGROUP = 8;
/** The words of moves that one dispatch records: 16 MiB of scratch, and a small part of a second on a slow card. */
const BAND_WORDS = 2 ** 22;

const REACH = defineKernel({
  name: 'eedi3_reach',
  wgsl: rebuilding(reachWgsl),
  inputs: { frame: 'repeat', mask: 'repeat' },
  outputs: { searched: 'array<f32>', spans: 'array<vec2i>' },
  uniforms: { parity: 'i32', mdis: 'i32', pitch: 'vec2i' },
  block: [WHOLE_SIDE, 1],
});

const DRAW = defineKernel({
  name: 'eedi3_draw',
  wgsl: rebuilding(drawWgsl),
  inputs: { directions: 'repeat', frame: 'reflect' },
  uniforms: { parity: 'i32', ucubic: 'i32' },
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
  const threadsInTeam = (mdis >> 2) + 1;
  const kernel = defineKernel({
    name: 'eedi3_search',
    wgsl: rebuilding(searchWgsl),
    inputs: { frame: 'array<f32>', searched: 'array<f32>', spans: 'array<vec2i>' },
    outputs: { directions: 'array<f32>', moves: 'array<i32>' },
    uniforms: { parity: 'i32', mdis: 'i32', alpha: 'f32', beta: 'f32', gamma: 'f32', upright: 'f32' },
    constants: { NRAD: nrad, COST3: cost3, MASKED: mask !== undefined },
    block: [WHOLE_SIDE, 2],
    workgroup: [threadsInTeam, ROWS_IN_WORKGROUP / 2],
    cost: 20 * threadsInTeam,
  });
  const size = rebuiltSize(frame, parity);
  // A word holds one thread's moves in one column of two rows.
  const wordsInPair = size.width * threadsInTeam;
  const bands = Math.ceil((wordsInPair * size.height) / 2 / BAND_WORDS);
  const height = ROWS_IN_WORKGROUP * Math.ceil(size.height / bands / ROWS_IN_WORKGROUP);
  const [searched, spans] = mask ? reach(inputs, mask, mdis) : [frame, frame];
  return compute(
    kernel,
    { frame, searched, spans },
    { parity, mdis, alpha: cost3 ? alpha / 3 : alpha, beta: beta / 255, gamma: gamma / 255, upright: 1 - alpha - beta },
    { size: [size, { width: wordsInPair, height: height / 2 }], cover: { width: size.width, height }, bands },
  );
}

function check(
  { frame, parity, sclip }: Eedi3Inputs,
  directions: Channel,
  drawn: Channel,
  { vcheck, vthresh: [error, change, length] }: Eedi3Settings,
): Channel {
  const kernel = defineKernel({
    name: 'eedi3_check',
    wgsl: rebuilding(checkWgsl),
    inputs: { drawn: 'repeat', directions: 'repeat', frame: 'repeat', sclip: 'repeat' },
    outputs: { result: 'plane' },
    uniforms: { parity: 'i32', strictness: 'f32', vthresh: 'vec4f' },
    constants: { HAS_SCLIP: sclip !== undefined },
    block: [WHOLE_SIDE, WHOLE_SIDE],
    workgroup: [64, 1],
    cost: 50,
  });
  const uniforms = { parity, strictness: (vcheck - 1) / 2, vthresh: [error / 255, change / 255, length, 0] };
  return compute(kernel, { drawn, directions, frame, sclip: sclip ?? frame }, uniforms);
}

export function rebuildAlongPaths(inputs: Eedi3Inputs, settings: Eedi3Settings): Channel {
  const { frame, parity } = inputs;
  const directions = search(inputs, settings);
  const drawn = compute(DRAW, { directions, frame }, { parity, ucubic: Number(settings.ucubic) });
  return withRebuilt(frame, settings.vcheck === 0 ? drawn : check(inputs, directions, drawn, settings), parity);
}
