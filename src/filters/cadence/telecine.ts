import { z } from 'zod';
import { type Channel, remap } from '../../graph/channel.ts';
import { withFormat } from '../../graph/clip.ts';
import type { Tap } from '../../graph/node.ts';
import { times } from '../../graph/ratio.ts';
import { blurChannel } from '../blur/blur.ts';
import { formula } from '../expr/formula.ts';
import { bwdif } from '../fields/bwdif.ts';
import { fieldParameters } from '../fields/order.ts';
import { defineFilter } from '../filter.ts';
import { tablesFor } from '../scenes/shots.ts';
import { fieldMatcher, type Match } from './field-match.ts';
import { lengthAt, retimed } from './retime.ts';

const FIELDS_PER_PICTURE = { '3:2': 2.5, '2:2': 2 };
/** In samples. Over this much, combs keep their sign from row to row, while detail and noise cancel. */
const COMB_SIGMA = 2.5;

/** `rebuilt` where the two fields of `woven` differ by more than `threshold` over an area, and `woven` elsewhere. */
function decombed(woven: Channel, rebuilt: Channel, threshold: number): Channel {
  const alternating = formula([woven], 'Y 2 % 4 * 2 - x *');
  const apart = blurChannel(alternating, { matrix: 'gauss', sigma: COMB_SIGMA, radius: 6, border: 'reflect' });
  return formula([woven, rebuilt, apart], 'x y z abs $threshold / 1 - 2 * 0 1 clamp lerp', { threshold });
}

export const inverseTelecine = defineFilter({
  name: 'inverse_telecine',
  title: 'Recover film frames',
  group: 'Interlacing',
  summary:
    'Puts the fields of a film back together as its own frames, at its own rate. The duration and the sound stay.',
  parameters: {
    pulldown: z
      .enum(['3:2', '2:2'])
      .default('3:2')
      .describe('"3:2" is film on NTSC, and gives four frames for five. "2:2" is film on PAL, and keeps the rate.'),
    tff: fieldParameters.tff.describe('Whether the top field comes first. Found for each scene unless given.'),
    decomb: z
      .boolean()
      .default(true)
      .describe('Deinterlaces whatever is still combed, such as titles that were added on video.'),
    threshold: z
      .number()
      .min(2)
      .max(60)
      .default(12)
      .describe('How far the fields must differ to count as combed, in 8-bit levels. Too little softens fine lines.'),
  },
  build(clip, { pulldown, tff, decomb, threshold }, supplies) {
    const tables = tablesFor(clip, supplies);
    const span = FIELDS_PER_PICTURE[pulldown];
    const rate = times(clip.format.rate, [4, 2 * span]);
    const length = lengthAt(clip, rate);
    const matcher = fieldMatcher(clip, tables, tff);
    const matchOf = (n: number): Match => matcher(n * span, (n + 1) * span);
    const rule = [tables.key, clip.timeline, clip.framing.top, clip.format.fieldOrder, span, tff];
    const matched = (name: string, inputs: readonly Channel[], pick: (match: Match, n: number) => Tap): Channel =>
      remap(inputs, length, [name, rule], (n) => pick(matchOf(n), n));

    const bobs = [false, true].map((order) => bwdif.build(clip, { tff: order, double_rate: true }, {}));
    const channels = clip.channels.map((channel, plane) => {
      const fields = bobs.map((bob) => bob.channels[plane]);
      const rebuilt = matched('field', fields, ({ field, isTopFirst }) => fields[Number(isTopFirst)].at(field));
      const halves = [0, 1].map((parity) =>
        matched(`half ${parity}`, [channel], ({ frames }) => channel.at(frames[parity])),
      );
      const woven = formula(halves, 'Y 2 % y x ?');
      const whole = decomb ? decombed(woven, rebuilt, threshold / 219) : woven;
      return matched('picture', [whole, rebuilt], ({ isOrphan }, n) => (isOrphan ? rebuilt : whole).at(n));
    });
    // Cuts are found between top fields.
    const film = retimed(clip, channels, rate, (n) => matchOf(n).frames[0]);
    return withFormat(film, { fieldOrder: 'progressive' });
  },
});
