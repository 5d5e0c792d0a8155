// tools/restorer trains the network, and docs/learned-repair.md is its model card.
import { z } from 'zod';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { fetching, Network } from '../../models/network.ts';
import type { Tiling } from '../../models/tiles.ts';
import { fill } from '../clip/fill.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { infer } from '../learned/infer.ts';
import { subsamplingOf } from '../motion/motion.ts';
import { planes } from '../parameters.ts';
import { BOX } from '../scale/kernels.ts';
import { resampleChannel } from '../scale/resampler.ts';
import { repairBehind } from './repair.ts';
import url from './restorer.onnx?url&no-inline';
import { framesOf, INPUTS, windowOf } from './window.ts';

const name = 'the restoring network';

/** It takes Y, Cb and Cr of each of `INPUTS`, all at luma's size, and gives what to add to the first three. */
const network = new Network({ name, key: url, inputs: 3 * INPUTS.length, outputs: 3, scale: 1 }, fetching(name, url));

/** Its widest windows are 64 samples long. A cut spoils one and a half of them, and up to 16 samples more. */
export const TILING: Tiling = { tile: { width: 768, height: 576 }, multiple: 64, margin: 112 };

/** A gray clip gets blank chroma. */
function atLumaSize({ channels, format }: Clip): Channel[] {
  const [luma, ...chroma] = channels;
  if (chroma.length === 0) return [luma, fill(luma, luma.length, 0), fill(luma, luma.length, 0)];
  const [{ width, height }, [across, down]] = [luma, subsamplingOf(format, 1)];
  const region = { width: width / across, height: height / down };
  return [luma, ...chroma.map((plane) => resampleChannel(plane, BOX, { width, height, region }))];
}

/** The first clip of a window, corrected by the network. */
export function corrected(window: readonly Clip[], tiling = TILING): Clip {
  const [repaired] = window;
  const residuals = infer(network, window.flatMap(atLumaSize), tiling);
  return mapPlanes(repaired, (picture, plane) => {
    const [{ width, height }, [across, down]] = [picture, subsamplingOf(repaired.format, plane)];
    const region = { width: across * width, height: down * height };
    return formula([picture, resampleChannel(residuals[plane], BOX, { width, height, region })], 'x y +');
  });
}

export const learnedRepair = defineFilter({
  name: 'learned_repair',
  title: 'Refine the repair with a network',
  group: 'Noise',
  summary:
    'Clears what is left in the frames that the step before it repaired. After any other step, it does that repair first.',
  learned: true,
  parameters: {
    show: z
      .enum(['picture', ...INPUTS])
      .default('picture')
      .describe('All but "picture" put one of the pictures that the network is given in place of each damaged frame.'),
    planes,
  },
  build(clip, { show, planes }, supplies) {
    const repair = repairBehind(clip, supplies);
    const window = windowOf(repair);
    const pictures = show === 'picture' ? corrected(window) : window[INPUTS.indexOf(show)];
    const frames = framesOf(pictures, clip);
    // The network sees the same references, and would take out again what they lack.
    const guarded = mapPlanes(frames, (refined, plane) =>
      formula([refined, repair.result.channels[plane], repair.kept.channels[plane]], 'x y z lerp'),
    );
    const { channels } = repair.whereDamaged(repair.result, show === 'picture' ? guarded : frames);
    return mapPlanes(repair.result, (_, plane) => channels[plane], planes);
  },
});
