import { cropClip } from '../filters/clip/crop.ts';
import { stack } from '../filters/clip/stack.ts';
import { convertColour } from '../filters/colour/convert.ts';
import { resize } from '../filters/scale/resize.ts';
import { remap } from '../graph/channel.ts';
import { type Clip, mapPlanes, withFormat } from '../graph/clip.ts';
import { isInterlaced, SUBSAMPLING } from '../graph/format.ts';
import { valueOf } from '../graph/ratio.ts';
import { sourceTime } from '../graph/timeline.ts';

/** The source frame that is on screen when frame `n` of the clip begins. */
function sourceFrame(source: Clip, clip: Clip, n: number): number {
  // A little way in, so that rounding cannot land in the frame before.
  const time = sourceTime(clip.timeline, (n + 0.01) / valueOf(clip.format.rate));
  return Math.floor(time * valueOf(source.format.rate));
}

/** The part of the source's picture that the clip shows, to the nearest chroma sample. */
function framedLike(source: Clip, { framing }: Clip): Clip {
  const { width, height, layout } = source.format;
  const [across, down] = SUBSAMPLING[layout];
  const margin = (samples: number, pitch: number): number => pitch * Math.floor(Math.round(samples) / pitch);
  const [left, top] = [margin(framing.left * width, across), margin(framing.top * height, down)];
  const right = width - left - Math.max(Math.round(framing.width * width), 1);
  const bottom = height - top - Math.max(Math.round(framing.height * height), 1);
  return cropClip(source, { left, top, right, bottom });
}

/** The source on the left and the restored clip on the right, at the same moment and the same place. */
export function beforeAndAfter(source: Clip, restored: Clip): Clip {
  const { format, length, timeline } = restored;
  const layout = format.layout === 'gray' ? source.format.layout : format.layout;
  const [across] = SUBSAMPLING[layout];
  const { width, height } = format;
  const shape = { width, height, layout, siting: format.siting };
  const toSeam = { left: 0, top: 0, bottom: 0, right: width - across * Math.ceil(width / across) };

  // Beside a deinterlaced picture the original shows both of its fields, as a player would.
  const woven = isInterlaced(format) ? source : withFormat(source, { fieldOrder: 'progressive' });
  const still = cropClip(resize(convertColour(framedLike(woven, restored), format), shape), toSeam);
  const before = mapPlanes(still, (channel) =>
    remap([channel], length, ['before', timeline, format.rate], (n) => channel.at(sourceFrame(source, restored, n))),
  );
  const after = resize(restored, shape);
  return stack([
    { ...before, timeline, coding: after.coding, format: { ...after.format, width: before.format.width } },
    after,
  ]);
}
