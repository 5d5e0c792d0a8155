import { z } from 'zod';
import { digest } from '../../gpu/digest.ts';
import { type Channel, channelsOf, remap } from '../../graph/channel.ts';
import { type Clip, mapPlanes, withChannels } from '../../graph/clip.ts';
import { isInterlaced } from '../../graph/format.ts';
import { type Marks, References } from '../../graph/references.ts';
import { Refusal } from '../../graph/refusal.ts';
import { sourceFrames } from '../cadence/retime.ts';
import { fill } from '../clip/fill.ts';
import { formula } from '../expr/formula.ts';
import { fieldOf, woven } from '../fields/rows.ts';
import { defineFilter, type Supplies } from '../filter.ts';
import { withoutDropouts } from '../motion/dropouts.ts';
import type { Flow } from '../motion/flow.ts';
import { motionOf, movedOnto } from '../motion/motion.ts';
import { tableMemo } from '../scenes/memo.ts';
import { tablesFor } from '../scenes/shots.ts';
import { type Choice, choose } from './choice.ts';
import { guidesWith, keptOf } from './content.ts';
import { gate, ifKin, soundnessOf } from './doubts.ts';
import { blended, type Others, sharesOf } from './guide.ts';
import { lumaQuality, mended, recoloured } from './mend.ts';
import { straightened } from './straighten.ts';

/** A line must be this long for its shift to be found. */
export const NARROWEST = 32;

/** `rule` is plain data that determines the choices. */
function othersOf({ length }: Clip, rule: string, choiceAt: (n: number) => Choice | undefined): Others {
  const chosen = (n: number): Choice => choiceAt(n) ?? { anchors: [0, 0], isMakeshift: true };
  const references = [0, 1, 2].map((slot) => (channel: Channel) => {
    const distanceAt = ({ anchors, extra = anchors[0] }: Choice): number => anchors.at(slot) ?? extra;
    return remap([channel], length, [rule, slot], (n) => channel.at(n + distanceAt(chosen(n))));
  });
  const load = (n: number): Promise<Float32Array<ArrayBuffer>[]> => {
    const {
      anchors: [first, second],
      isMakeshift,
      extra,
    } = chosen(n);
    const share = first === second ? 1 : second / (second - first);
    return Promise.resolve([Float32Array.of(share, Number(isMakeshift), Number(extra !== undefined), 0)]);
  };
  const [choice] = channelsOf(
    { name: 'choice', key: digest('choice', rule), outputs: [{ width: 4, height: 1 }], load },
    length,
  );
  const whereDamaged = (outside: Clip, { channels }: Clip): Clip =>
    mapPlanes(outside, (channel, plane) =>
      remap([channel, channels[plane]], length, rule, (n) => (choiceAt(n) ? channels[plane] : channel).at(n)),
    );
  return { references, choice, whereDamaged };
}

/** The repair of every frame of a progressive clip, followed by what it `kept` and by its `workings`. */
function repaired(clip: Clip, others: Others): Clip[] {
  const { pictures, shifts, flows, coarse } = straightened(clip, others);
  const moved = clip.channels.map((channel, plane) =>
    flows.map((flow, k) =>
      movedOnto(pictures, plane, { reference: others.references[k](channel), flow }, plane === 0 ? 'sharp' : 'plain'),
    ),
  );
  const shares = sharesOf(moved[0], others);
  const guides = moved.map((references, plane) => blended(pictures, plane, references, shares, others));
  const references = flows.map((_, k) =>
    mapPlanes(pictures, (picture, plane) => formula([picture, moved[plane][k].difference], 'x y +')),
  );
  const motion = motionOf(others.whereDamaged(clip, pictures));
  const kept = keptOf(clip, motion, guides, shares, shifts);
  const [[luma], [lumaGuide]] = [clip.channels, guidesWith(kept, pictures, guides)];
  const soundness = soundnessOf(luma, others, { shifts, quality: lumaQuality(pictures.channels[0], lumaGuide) });
  const coloured = recoloured(pictures, guides, shares, soundness);
  // Without a link no dropout is looked for, which spares a torn frame the search.
  const flow: Flow = (distance) => gate(soundness, motion.flow(distance), fill(motion.flow(distance), clip.length, 0));
  const lightly = coloured.channels.with(0, withoutDropouts(luma, { ...motion, flow }));
  const result = mapPlanes(mended(coloured, guidesWith(kept, coloured, guides), shifts), (fully, plane) =>
    gate(soundness, lightly[plane], fully),
  );
  const [repair, ...workings] = [result, pictures, ...references].map((made) => ifKin(clip, made, coarse));
  return [repair, mapPlanes(kept, (share) => gate(soundness, fill(share, clip.length, 1), share)), ...workings];
}

/** A field is repaired from the same field of its references, since the tape damaged each on its own. */
function repairedByField(clip: Clip, others: Others): Clip[] {
  const [top, bottom] = [0, 1].map((parity) => {
    const channels = clip.channels.map((frame) => fieldOf(frame, parity));
    return repaired(withChannels(clip, channels, { fieldOrder: 'progressive' }), others);
  });
  return top.map(({ channels }, k) =>
    mapPlanes(clip, ({ height }, plane) => woven(channels[plane], bottom[k].channels[plane], height)),
  );
}

export interface Repair {
  /** The whole clip, with its damaged frames mended. */
  readonly result: Clip;
  /** What those were mended from: the frame with its lines put back, then three references moved onto it. */
  readonly workings: readonly Clip[];
  /** In a damaged frame, the share of each sample that the references must not change any further. */
  readonly kept: Clip;
  readonly whereDamaged: Others['whereDamaged'];
}

const remembered = tableMemo<References>();
const handedOn = new WeakMap<Clip, Repair>();

function repairOf(clip: Clip, marks: Marks, supplies: Supplies): Repair {
  const { width, layout } = clip.format;
  if (layout === 'rgb') throw new Refusal('its input is RGB; it repairs luma and chroma, as a tape records them.');
  if (width < NARROWEST)
    throw new Refusal(`the picture is ${width} wide; lines under ${NARROWEST} cannot be lined up.`);
  const tables = tablesFor(clip, supplies);
  const [inSource, references] = [
    sourceFrames(clip, tables),
    remembered(tables, marks, () => new References(tables, marks)),
  ];
  const choices = new Map<number, Choice | undefined>();
  const choiceAt = (n: number): Choice | undefined => {
    // Every pass of a frame asks, and a few frames are under way at once.
    if (choices.size > 64) choices.clear();
    if (!choices.has(n)) choices.set(n, choose(clip, n, references, inSource));
    return choices.get(n);
  };
  const rule = digest('damage', tables.key, marks, clip.timeline);

  const others = othersOf(clip, rule, choiceAt);
  const { whereDamaged } = others;
  const made = (isInterlaced(clip.format) ? repairedByField : repaired)(clip, others);
  const [result, kept, ...workings] = made.map((inside) => whereDamaged(clip, inside));
  const repair = { result, kept, workings, whereDamaged };
  handedOn.set(result, repair);
  return repair;
}

/** The repair that made this clip, or a new one if no repair did. */
export const repairBehind = (clip: Clip, supplies: Supplies): Repair =>
  handedOn.get(clip) ?? repairOf(clip, {}, supplies);

const frame = z.int().min(0);
const frames = z
  .array(z.tuple([frame, frame]).refine(([first, last]) => first <= last, 'ends before it starts'))
  .optional();

export const repairDamage = defineFilter({
  name: 'repair_damage',
  title: 'Repair damage from clean frames',
  group: 'Noise',
  summary:
    'Mends torn and waving lines, streaks, snow and lost colour in damaged frames, from clean frames of the same scene.',
  parameters: {
    threshold: z
      .number()
      .min(-1)
      .max(2)
      .optional()
      .describe('A frame that scores this or more is repaired. Found from the scores unless given.'),
    clean: frames.describe("The capture's frames to leave alone whatever they score, as [first, last] pairs."),
    damaged: frames.describe("The capture's frames to repair whatever they score, as [first, last] pairs."),
    pinned: z
      .array(frame)
      .optional()
      .describe("The capture's frames that the damaged frames of their scene take as references first."),
  },
  build: (clip, marks, supplies) => repairOf(clip, marks, supplies).result,
});
