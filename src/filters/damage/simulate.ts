import { z } from 'zod';
import wgsl from '#shaders/damage/simulate.wgsl?raw';
import scramble from '#shaders/depth/scramble.wgsl?raw';
import { digest } from '../../gpu/digest.ts';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, channelsOf, remap } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { isInterlaced } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { subsamplingOf } from '../motion/motion.ts';
import { shiftLines } from '../motion/shift-lines.ts';
import { damagedLines, randomFrom, type Strengths } from './faults.ts';

const kernel = defineKernel({
  name: 'simulate_tape',
  wgsl: scramble + wgsl,
  inputs: { picture: 'repeat', lines: 'repeat' },
  uniforms: { seed: 'i32', plane: 'i32', spacing: 'i32', subsampling: 'vec2i' },
  cost: 4,
});

/** Each stretch of this many frames has one burst. */
const BURST_PERIOD = 16;

function isInBurst(n: number, share: number, seed: number): boolean {
  const random = randomFrom(seed, Math.floor(n / BURST_PERIOD));
  const length = Math.floor(share * BURST_PERIOD + random());
  const first = Math.floor(random(0, BURST_PERIOD - length + 1));
  return n % BURST_PERIOD >= first && n % BURST_PERIOD < first + length;
}

/** Two quads for each row of each frame. Every field is damaged on its own. */
function lineTable({ format, length }: Clip, strengths: Strengths, seed: number, spacing: number): Channel {
  const { width, height } = format;
  const load = (n: number): Promise<Float32Array<ArrayBuffer>[]> => {
    const values = new Float32Array(8 * height);
    for (let field = 0; field < spacing; field++) {
      damagedLines(Math.ceil((height - field) / spacing), strengths, seed, n, field).forEach((line, y) => {
        const { shift, streaks, grain, snow, saturation, cb, cr } = line;
        values.set([shift * width, streaks, grain, snow, saturation, cb, cr], 8 * (y * spacing + field));
      });
    }
    return Promise.resolve([values]);
  };
  const key = digest('damaged lines', width, height, spacing, strengths, seed);
  return channelsOf({ name: 'damaged_lines', key, outputs: [{ width: 8, height }], load }, length)[0];
}

const strength = z.number().min(0).max(2).default(1);

export const simulateTape = defineFilter({
  name: 'simulate_tape',
  title: 'Simulate a damaged tape',
  group: 'Noise',
  summary: 'Adds the faults of a damaged tape, for trying out repairs and for training models.',
  parameters: {
    seed: z.int().min(0).max(1_000_000).default(0).describe('Another seed gives other damage of the same kind.'),
    share: z.number().min(0).max(1).default(1).describe('The share of frames to damage. They come in bursts.'),
    mistracking: strength.describe('Bands in which the lines tear sideways, and sink into streaks and snow.'),
    edge_waving: strength.describe('How far upright edges snake from side to side.'),
    chroma_loss: strength.describe('Grey or tinted stripes.'),
    tape_noise: strength.describe('Grain, and short white or black streaks.'),
    undersaturation: strength.describe('How far all colour fades.'),
  },
  build(clip, { seed, share, ...strengths }) {
    if (clip.format.layout === 'rgb') throw new Refusal('its input is RGB; a tape records luma and chroma.');
    const spacing = isInterlaced(clip.format) ? 2 : 1;
    const lines = lineTable(clip, strengths, seed, spacing);
    return mapPlanes(shiftLines(clip, lines), (picture, plane) => {
      const subsampling = subsamplingOf(clip.format, plane);
      const [whole, damaged] = [
        clip.channels[plane],
        compute(kernel, { picture, lines }, { seed, plane, spacing, subsampling }),
      ];
      const pick = (n: number): Channel => (isInBurst(n, share, seed) ? damaged : whole);
      return remap([whole, damaged], clip.length, ['bursts', share, seed], (n) => pick(n).at(n));
    });
  },
});
