import tables from '#shaders/view/scope_tables.wgsl?raw';
import scopesWgsl from '#shaders/view/scopes.wgsl?raw';
import tallyWgsl from '#shaders/view/tally.wgsl?raw';
import { withLayout } from '../filters/colour/matrix.ts';
import { defineKernel } from '../gpu/kernel.ts';
import type { Channel } from '../graph/channel.ts';
import type { Clip } from '../graph/clip.ts';
import { compute } from '../graph/compute.ts';

const CODES = 256;

const tally = defineKernel({
  name: 'tally',
  wgsl: tables + tallyWgsl,
  inputs: { luma: 'repeat', cb: 'repeat', cr: 'repeat' },
  outputs: { counts: 'array<atomic<u32>>' },
  uniforms: { strips: 'i32' },
});
const draw = defineKernel({
  name: 'scopes',
  wgsl: tables + scopesWgsl,
  inputs: { counts: 'array<u32>' },
  outputs: { rgba: 'array<vec4u>' },
  uniforms: { strips: 'i32', samples: 'f32' },
});

/**
 * A plane of RGBA words with three squares, one below the other: the histogram, the waveform and the vectorscope.
 * A pixel is one 8-bit limited-range code, so what lies outside the legal range is seen.
 */
export function scopesOf(clip: Clip): Channel {
  const [luma, cb, cr] = withLayout(clip, '4:4:4').channels;
  const strips = Math.min(luma.width, CODES);
  const size = { width: CODES, height: 2 * CODES + 2 };
  const counts = compute(tally, { luma, cb, cr }, { strips }, { size, cover: luma, bands: 3 });
  const samples = luma.width * luma.height;
  return compute(draw, { counts }, { strips, samples }, { size: { width: CODES, height: 3 * CODES } });
}
