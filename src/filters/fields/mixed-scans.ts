import { interleave } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import type { Filter } from '../filter.ts';
import { frameRanges, resolveRanges, withinRanges } from '../ranges.ts';
import { fieldParameters, isTopFirst } from './order.ts';

const parameters = {
  reversed_ranges: frameRanges.optional().describe("The input's frames whose fields come in the other order."),
  progressive_ranges: frameRanges
    .optional()
    .describe("The input's frames that are not interlaced, and are only repeated."),
};

/** Lets a deinterlacer serve a tape whose scan changes from one recording to the next. */
export function withMixedScans(deinterlacer: Filter): Filter {
  return {
    ...deinterlacer,
    schema: deinterlacer.schema.extend(parameters),
    build(clip, { reversed_ranges, progressive_ranges, ...own }, supplies) {
      const usual = deinterlacer.build(clip, own, supplies);
      const copies = usual.length / clip.length;
      function except(result: Clip, ranges: unknown, other: () => Clip): Clip {
        const frames = resolveRanges(frameRanges.parse(ranges ?? []), clip.length);
        if (frames.length === 0) return result;
        return withinRanges(
          result,
          other(),
          frames.map(([first, last]) => [first * copies, (last + 1) * copies - 1]),
        );
      }
      const tff = !isTopFirst(clip, fieldParameters.tff.parse(own.tff));
      const ordered = except(usual, reversed_ranges, () => deinterlacer.build(clip, { ...own, tff }, supplies));
      return except(ordered, progressive_ranges, () =>
        mapPlanes(usual, (_, plane) => interleave(Array.from({ length: copies }, () => clip.channels[plane]))),
      );
    },
  };
}
