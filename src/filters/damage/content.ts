// Finds what was filmed but is not in the references, such as a date stamp or a change of light, so that it is kept.
import evidenceWgsl from '#shaders/damage/content_evidence.wgsl?raw';
import maskWgsl from '#shaders/damage/content_mask.wgsl?raw';
import keptWgsl from '#shaders/damage/kept.wgsl?raw';
import lightWgsl from '#shaders/damage/light_moments.wgsl?raw';
import median5 from '#shaders/damage/median5.wgsl?raw';
import relitWgsl from '#shaders/damage/relit.wgsl?raw';
import witnessesWgsl from '#shaders/damage/witnesses.wgsl?raw';
import cells from '#shaders/motion/cells.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import { type Channel, offset } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute, computeAll } from '../../graph/compute.ts';
import { fill } from '../clip/fill.ts';
import { formula } from '../expr/formula.ts';
import { blocksOf } from '../motion/flow.ts';
import { bothSides, type Motion, subsamplingOf } from '../motion/motion.ts';
import { BY_LINE, quadPerLine } from './line-quality.ts';

const UNMOVED = { picture: 'reflect', unmoved_before: 'reflect', unmoved_after: 'reflect' } as const;
const unmoved = (picture: Channel): Record<keyof typeof UNMOVED, Channel> => ({
  picture,
  unmoved_before: offset(picture, -1),
  unmoved_after: offset(picture, 1),
});

const contentEvidence = defineKernel({
  name: 'content_evidence',
  wgsl: evidenceWgsl,
  inputs: { ...UNMOVED, before: 'reflect', after: 'reflect', guide: 'reflect' },
  outputs: { mismatches: 'plane', novelty: 'plane' },
  cost: 8,
});
const findWitnesses = defineKernel({ name: 'witnesses', wgsl: witnessesWgsl, inputs: UNMOVED, ...BY_LINE });
const contentMask = defineKernel({
  name: 'content_mask',
  wgsl: maskWgsl,
  inputs: { mismatches: 'repeat', novelty: 'repeat', witnesses: 'repeat', shifts: 'repeat' },
  block: [4, 1],
  cost: 4,
});
const lightMoments = defineKernel({
  name: 'light_moments',
  wgsl: lightWgsl,
  inputs: {
    cb: 'repeat',
    cr: 'repeat',
    luma: 'repeat',
    guide_cb: 'repeat',
    guide_cr: 'repeat',
    guide_luma: 'repeat',
    shares: 'repeat',
  },
  uniforms: { subsampling: 'vec2i' },
  ...BY_LINE,
});
const findRelit = defineKernel({ name: 'relit', wgsl: median5 + relitWgsl, inputs: { lines: 'reflect' }, ...BY_LINE });
const keep = defineKernel({
  name: 'kept',
  wgsl: cells + keptWgsl,
  inputs: { flow: 'repeat', relit: 'repeat' },
  uniforms: { subsampling: 'vec2f' },
});

/**
 * A quad for each 4x4 luma samples. Tape damage differs in every picture and on every line, so a thing is picture if the
 * next picture has it too, whether or not that is damaged, or if it has an upright edge.
 */
function contentOf(given: Channel, motion: Motion, guide: Channel, shifts: Channel): Channel {
  const { picture, before, after } = bothSides(motion, 0, 1, 'rough');
  const inputs = { ...unmoved(picture), before, after, guide };
  const [mismatches, novelty] = computeAll(contentEvidence, inputs, {}, { size: blocksOf(picture) });
  // Repeats are told as they came, since each is straightened a little differently.
  const witnesses = compute(findWitnesses, unmoved(given), {}, quadPerLine({ width: 1, height: 1 }));
  return compute(contentMask, { mismatches, novelty, witnesses, shifts }, {});
}

/** A quad for each line of colour: 1 if the light differs from that in the references. */
export function relitLines({ channels, format }: Clip, guides: readonly Channel[], shares: Channel): Channel {
  const [[luma, cb, cr], [guide_luma, guide_cb, guide_cr]] = [channels, guides];
  const inputs = { luma, cb, cr, guide_luma, guide_cb, guide_cr, shares };
  const lines = compute(lightMoments, inputs, { subsampling: subsamplingOf(format, 1) }, quadPerLine(cb));
  return compute(findRelit, { lines }, {});
}

/** The share of each sample that the repair must leave. `motion` is that of the `given` clip with its lines in place. */
export function keptOf(
  given: Clip,
  motion: Motion,
  guides: readonly Channel[],
  shares: Channel,
  shifts: Channel,
): Clip {
  const { pictures } = motion;
  const flow = contentOf(given.channels[0], motion, guides[0], shifts);
  return mapPlanes(pictures, (picture, plane) => {
    const relit = plane === 0 ? fill({ width: 4, height: 1 }, picture.length, 0) : relitLines(pictures, guides, shares);
    return compute(keep, { flow, relit }, { subsampling: subsamplingOf(pictures.format, plane) }, { size: picture });
  });
}

/** A difference of this size is half taken into the guide. Smaller ones are mostly noise, and are left to be shrunk. */
const NOISE = { luma: 0.04, chroma: 0.001 };

/** The guides with what is kept put into them, so that it is neither patched nor makes its lines look ruined. */
export const guidesWith = (kept: Clip, pictures: Clip, guides: readonly Channel[]): Channel[] =>
  guides.map((guide, plane) =>
    formula(
      [guide, pictures.channels[plane], kept.channels[plane]],
      'x y z x y - dup * dup * dup $halfway + / * lerp',
      {
        halfway: (plane === 0 ? NOISE.luma : NOISE.chroma) ** 4,
      },
    ),
  );
