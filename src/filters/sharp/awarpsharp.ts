import { z } from 'zod';
import wgsl from '#shaders/sharp/warp.wgsl?raw';
import { defineKernel } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { compute } from '../../graph/compute.ts';
import { SUBSAMPLING } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { boxBlur } from '../blur/blur.ts';
import { edges } from '../edge/edges.ts';
import { formula } from '../expr/formula.ts';
import { defineFilter } from '../filter.ts';
import { forEachPlane } from '../mask/merge.ts';
import { forPlane, otherClip, type PerPlane, perPlane, planes } from '../parameters.ts';

const warp = defineKernel({
  name: 'warp',
  wgsl,
  inputs: { mask: 'reflect', source: 'repeat' },
  uniforms: { depth: 'vec2f', zoom: 'f32' },
  cost: 3,
});

/** Chroma that has no depth of its own takes luma's, in its own samples. */
function depthFor(depths: PerPlane<number>, plane: number, subsampling: number): number {
  const isInherited = plane > 0 && [depths].flat().length === 1;
  return (Math.floor(forPlane(depths, plane) / (isInherited ? subsampling : 1)) * 255) / 256;
}

/** A clip of four times the mask's size gives finer interpolation, and a result of the mask's size. */
function zoomBetween({ format }: Clip, { format: mask }: Clip): number {
  const zoom = [1, 4].find((times) => format.width === times * mask.width && format.height === times * mask.height);
  if (zoom) return zoom;
  throw new Refusal(
    `mask is ${mask.width}x${mask.height}; it must be ${format.width}x${format.height}, like the step's input, or a quarter of that each way.`,
  );
}

const depth = perPlane(z.int().min(-128).max(127));

export const awarpsharp = defineFilter({
  name: 'awarpsharp',
  title: 'Tighten edges',
  group: 'Sharpen and soften',
  summary: 'Narrows soft edges by warping both sides towards them, with no halos. On chroma it pulls in colour bleed.',
  parameters: {
    mask: otherClip.optional().describe('The edges to warp towards. A Sobel mask unless given.'),
    thresh: z.number().min(0).max(255).default(128).describe('Caps the Sobel mask: less warps strong edges less.'),
    blur: z
      .int()
      .min(0)
      .max(32)
      .default(3)
      .describe('Passes of blur on the mask. More warps farther out, and more gently.'),
    depth_h: depth.default(3).describe('How far pixels move across. Below 0, edges widen.'),
    depth_v: depth.optional().describe('How far pixels move up and down; as depth_h unless given.'),
    mask_first_plane: z
      .boolean()
      .optional()
      .describe("Warps every plane towards the first one's edges. On unless the clip is RGB."),
    planes,
  },
  build(clip, { mask, thresh, blur, depth_h, depth_v = depth_h, mask_first_plane, planes }) {
    const { layout } = clip.format;
    const guide = mask ?? clip;
    const zoom = zoomBetween(clip, guide);
    const isShared = mask_first_plane ?? (layout !== 'rgb' || guide.channels.length === 1);
    if (!isShared && guide.format.layout !== layout) {
      throw new Refusal(
        `mask is ${guide.format.layout}; without mask_first_plane it must be ${layout}, like the step's input.`,
      );
    }
    if (zoom > 1 && planes && clip.channels.some((_, plane) => !planes.includes(plane))) {
      throw new Refusal('planes leaves a plane out, but a smaller mask changes the size of all of them.');
    }
    const softEdges = (channel: Channel): Channel => {
      const found = mask ? channel : formula([edges(channel, 'sobel')], 'x $cap min', { cap: thresh / 255 });
      return boxBlur(found, 2, { passes: blur });
    };
    const masks = isShared ? forEachPlane(clip, softEdges(guide.channels[0])) : guide.channels.map(softEdges);
    const [across, down] = SUBSAMPLING[layout];
    const tighten = (source: Channel, plane: number): Channel => {
      const depths = [depthFor(depth_h, plane, across), depthFor(depth_v, plane, down)];
      return compute(warp, { mask: masks[plane], source }, { depth: depths, zoom }, { length: source.length });
    };
    return mapPlanes(clip, tighten, planes);
  },
});
