import type { Format, Size } from '../graph/format.ts';
import { ratio } from '../graph/ratio.ts';

/** What a picture of this size is taken to be where its file does not say. */
export function untagged({ width, height }: Size): Pick<Format, 'pixelAspect' | 'matrix' | 'primaries' | 'transfer'> {
  const isTelevision = [352, 544, 704, 720].includes(width) && [480, 486, 488, 576].includes(height);
  const pixelAspect = isTelevision ? ratio(4 * height, 3 * width) : ratio(1, 1);
  if (width > 1024 || height > 625) return { pixelAspect, matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' };
  return { pixelAspect, matrix: 'bt601', primaries: height % 288 === 0 ? 'bt470bg' : 'smpte170m', transfer: 'bt709' };
}
