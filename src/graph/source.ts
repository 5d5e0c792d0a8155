import wgsl from '#shaders/coding/unpack.wgsl?raw';
import { digest } from '../gpu/digest.ts';
import { defineKernel } from '../gpu/kernel.ts';
import { channelsOf } from './channel.ts';
import type { Clip } from './clip.ts';
import { compute } from './compute.ts';
import type { Footage } from './footage.ts';
import { packedSize, padRows } from './packing.ts';
import { codeScale, picturePlanes } from './picture.ts';
import { valueOf } from './ratio.ts';

/** The footage as a clip. `identity` tells it from all other footage that the same renderer sees. */
export function sourceClip(footage: Footage, identity: string): Clip {
  const { format, coding, length } = footage;
  const planes = picturePlanes(format, coding);
  const decoded = channelsOf(
    {
      name: 'decode',
      key: digest('decode', identity),
      outputs: planes.map((plane) => packedSize(plane, coding)),
      async load(n) {
        const picture = await footage.picture(n);
        return planes.map((plane) => padRows(picture, plane, coding));
      },
    },
    length,
  );
  const unpack = defineKernel({
    name: 'unpack',
    wgsl,
    inputs: { words: 'array<i32>' },
    uniforms: { gain: 'f32', offset: 'f32' },
    constants: { WIDE: coding.depth > 8 },
  });
  const channels = decoded.map((words, plane) =>
    compute(unpack, { words }, codeScale(format, coding, plane), { size: planes[plane] }),
  );
  const timeline = [{ start: 0, duration: length / valueOf(format.rate) }];
  return { format, coding, length, channels, timeline, framing: { left: 0, top: 0, width: 1, height: 1 } };
}
