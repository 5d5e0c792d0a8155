// What the benchmark restores. The presets' kernels do the same work whatever the pictures show.
import type { Findings } from '../../analysis/findings.ts';
import type { Clip } from '../../graph/clip.ts';
import type { Footage } from '../../graph/footage.ts';
import type { Format, Size } from '../../graph/format.ts';
import { pictureBytes } from '../../graph/picture.ts';
import { sourceClip } from '../../graph/source.ts';
import { untagged } from '../../media/untagged.ts';
import { buildClip } from '../../recipe/build.ts';
import { suggest } from '../../recipe/presets.ts';

const WORN_VHS: Findings = {
  medium: 'analogue',
  scan: 'tff',
  field_order: 'tff',
  crop: { left: 0, top: 0, right: 0, bottom: 0 },
  noise: { luma: 4, chroma: 3 },
  chroma_shift: { x: 3, y: 1 },
  duplicates: false,
};
const LENGTH = 1e6;

/** Speckled ripples that drift sideways. It needs no decoding. */
function ripples(size: Size): Footage {
  const scan = { layout: '4:2:2', siting: 'left', rate: [30000, 1001], fieldOrder: 'tff' } as const;
  const format: Format = { ...size, ...untagged(size), ...scan };
  const coding = { depth: 8, range: 'limited' } as const;
  const bytes = pictureBytes(format, coding);
  const level = (at: number): number => 120 + 50 * Math.sin((at % size.width) / 9) * Math.sin(at / size.width / 7);
  const samples = new Uint8Array(bytes + size.width).map((_, at) => level(at) + ((at * at) % 13));
  const picture = (shift: number) => Promise.resolve(samples.subarray(shift, shift + bytes));
  return { format, coding, length: LENGTH, picture: (n) => picture((2 * n) % size.width) };
}

/** What the preset makes of a worn, interlaced VHS tape. */
export function workload(preset: 'auto' | 'fast', size: Size): Clip {
  const footage = ripples(size);
  return buildClip(suggest(preset, footage.format, WORN_VHS).recipe, sourceClip(footage, 'ripples'));
}
