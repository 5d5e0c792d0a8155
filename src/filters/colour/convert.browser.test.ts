import { expect, test } from 'vitest';
import { deliver } from '../../engine/delivery.ts';
import { paint } from '../../engine/paint.ts';
import type { Footage } from '../../graph/footage.ts';
import { renderedFootage } from '../../graph/output.ts';
import { sourceClip } from '../../graph/source.ts';
import { buildClip } from '../../recipe/build.ts';
import type { Step } from '../../recipe/recipe.ts';
import { levelsOf, renderer } from '../../testing/render.ts';
import { makeTape } from '../../testing/tape.ts';

/** What the steps make of one flat colour, given as limited-range BT.601 codes. */
function flat(codes: readonly number[], steps: readonly Step[]) {
  const { format, coding } = makeTape({ width: 8, height: 8, layout: '4:2:0', scan: 'progressive' });
  const picture = new Uint8Array(96).fill(codes[0]).fill(codes[1], 64).fill(codes[2], 80);
  const footage: Footage = { format, coding, length: 1, picture: () => Promise.resolve(picture) };
  return buildClip({ version: 1, steps }, sourceClip(footage, crypto.randomUUID()));
}

const RED = [81, 90, 240];
const convert = (tags: object) => ({ filter: 'convert_colour', ...tags });
const retag = (tags: object) => ({ filter: 'set_colour_tags', ...tags });
const OPEN_STRETCH = [{ filter: 'linearize', sigmoid: true }];

test.each<[string, number[], Step[], number[]]>([
  ["red from BT.601's matrix to BT.709's", RED, [convert({ matrix: 'bt709' })], [62.1, 102, 240]],
  ['white to full range', [235, 128, 128], [convert({ range: 'full' })], [255, 128, 128]],
  ['black to full range', [16, 128, 128], [convert({ range: 'full' })], [0, 128, 128]],
  // 16 + 219 * (110 / 219) ** 2.4
  ['mid gray to linear light', [126, 128, 128], [convert({ transfer: 'linear' })], [58, 128, 128]],
  [
    '18% gray to sRGB',
    [55, 128, 128],
    [retag({ transfer: 'linear' }), convert({ transfer: 'srgb' })],
    [116.5, 128, 128],
  ],
  // ITU-R BT.2087 has BT.709's red as 0.6274, 0.0691 and 0.0164 of BT.2020's primaries.
  [
    "red from BT.709's primaries to BT.2020's",
    [63, 102, 240],
    [retag({ matrix: 'bt709', primaries: 'bt709' }), convert({ matrix: 'bt2020', primaries: 'bt2020' })],
    [114.5, 96, 184.8],
  ],
  ['a corrected range, which keeps the codes', RED, [retag({ range: 'full' })], RED],
  [
    'full range mistaken for limited',
    [255, 128, 0],
    [retag({ range: 'full' }), convert({ range: 'limited' })],
    [235, 128, 16],
  ],
  ['a stretch of linear light that is left open', [120, 100, 150], OPEN_STRETCH, [120, 100, 150]],
])('exports %s', async (_, codes, steps, expected) => {
  const output = flat(codes, steps);
  const { clip, coding } = deliver(output, 'y4m', output.coding, 8);
  const planes = await levelsOf(renderedFootage(renderer, clip, coding), 0);
  planes.forEach(({ data }, plane) => expect(Math.abs(data[5] - expected[plane])).toBeLessThan(1.1));
});

test.each([[OPEN_STRETCH], [[convert({ transfer: 'linear', primaries: 'bt2020', matrix: 'bt709' })]]])(
  'the viewer shows the same colour after %j',
  async (steps) => {
    const [plain, converted] = await Promise.all(
      [[], steps].map((own) => {
        const clip = flat([120, 100, 150], [retag({ primaries: 'bt709' }), ...own]);
        const taps = [paint(clip, clip.format).at(0)];
        return renderer.pull(taps, (planes, commands) => commands.read(planes, ([rgba]) => [...rgba.subarray(0, 3)]));
      }),
    );
    [156, 114, 65].forEach((level, primary) => {
      expect(Math.abs(plain[primary] - level)).toBeLessThanOrEqual(1);
      expect(Math.abs(converted[primary] - level)).toBeLessThanOrEqual(1);
    });
  },
);
