import wgsl from '#shaders/rank/remove_grain.wgsl?raw';
import repairWgsl from '#shaders/rank/repair.wgsl?raw';
import ring from '#shaders/rank/ring.wgsl?raw';
import type { Border } from '../../gpu/kernel.ts';
import type { Channel } from '../../graph/channel.ts';
import { type Clip, mapPlanes } from '../../graph/clip.ts';
import { nominalRange } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { defineFilter } from '../filter.ts';
import { checkAlike, otherClip, type PerPlane, planes } from '../parameters.ts';
import type { Window } from '../stencil-shader.ts';
import { span, stencil } from '../stencil.ts';
import { modeAmong, modeFor, REMOVE_GRAIN_MODES, REPAIR_MODES } from './modes.ts';

/** The later modes come from another plugin, which mirrors differently. */
const borderOf = (mode: number): Border => (mode < 25 ? 'reflect' : 'mirror');

function ringAround({ tap }: Window): string {
  const row = (down: number): string =>
    `Three(${span(1)
      .map((across) => tap(across, down))
      .join(', ')})`;
  return `Ring(${span(1).map(row).join(', ')})`;
}

export function removeGrainClip(clip: Clip, modes: PerPlane<number | string>, chosen?: readonly number[]): Clip {
  return mapPlanes(
    clip,
    (source, plane) => {
      const mode = modeFor(REMOVE_GRAIN_MODES, modes, plane);
      if (mode === 0) return source;
      return stencil(
        source,
        {
          name: 'remove_grain',
          wgsl: ring + wgsl,
          border: borderOf(mode),
          maths: (window) => `cleaned(${ringAround(window)}, y)`,
          uniforms: { peak: 'f32' },
          constants: { MODE: mode },
        },
        { peak: nominalRange(clip.format, plane).high },
      );
    },
    chosen,
  );
}

/** `peak` is the top of the plane's nominal range, at which the scores of modes 6, 8 and 16 stop. */
export function repairChannel(source: Channel, guide: Channel, mode: number, peak = 1): Channel {
  if (mode === 0) return source;
  if (mode === 25) throw new Refusal('there is no mode 25; the modes are 0 to 24 and 26 to 28.');
  return stencil(
    guide,
    {
      name: 'repair',
      wgsl: ring + repairWgsl,
      border: borderOf(mode),
      others: { held: source },
      maths: (window) => `repaired(${window.other('held')}, ${ringAround(window)})`,
      uniforms: { peak: 'f32' },
      constants: { MODE: mode },
    },
    { peak },
  );
}

export const removeGrain = defineFilter({
  name: 'remove_grain',
  title: 'Remove grain and specks',
  group: 'Noise',
  summary: 'Holds each pixel to the range of its eight neighbours, which erases specks and fine grain.',
  parameters: {
    mode: modeAmong(REMOVE_GRAIN_MODES)
      .meta({ examples: [2] })
      .describe('1 to 4 clean ever harder, 5 to 9 spare thin lines, 17 is strong but keeps edges, and 0 does nothing.'),
    planes,
  },
  build: (clip, { mode, planes }) => removeGrainClip(clip, mode, planes),
});

export const repair = defineFilter({
  name: 'repair',
  title: 'Undo overshoots',
  group: 'Noise',
  summary:
    'Holds each pixel to what another clip has around the same place, which undoes halos and other side effects.',
  parameters: {
    repairclip: otherClip
      .meta({ title: 'Guide' })
      .describe('The clip that sets the bounds: usually the unfiltered one.'),
    mode: modeAmong(REPAIR_MODES)
      .meta({ examples: [1] })
      .describe('1 to 4 hold ever tighter, 11 to 14 do so but never past the guide itself, and 0 does nothing.'),
    planes,
  },
  build(clip, { repairclip, mode, planes }) {
    checkAlike(clip, { repairclip });
    const hold = (source: Channel, plane: number): Channel =>
      repairChannel(
        source,
        repairclip.channels[plane],
        modeFor(REPAIR_MODES, mode, plane),
        nominalRange(clip.format, plane).high,
      );
    return mapPlanes(clip, hold, planes);
  },
});
