// From each finding to the steps that mend it.
import type { Findings } from '../analysis/findings.ts';
import { NARROWEST } from '../filters/damage/repair.ts';
import { type Format, SUBSAMPLING } from '../graph/format.ts';
import type { Step } from './recipe.ts';

/** A step that tells the user why it is there, in a sentence or two. */
export type ReasonedStep = Step & { readonly reason: string };

/** A fault, and the steps that mend it. */
export interface Remedy {
  readonly found?: string;
  readonly done: string;
  readonly steps: readonly ReasonedStep[];
  /** The findings as later steps meet them, if these steps change the scan or the frame numbers. */
  readonly leaves?: Findings;
}

export type Diagnosis = (findings: Findings, format: Format) => Remedy | undefined;

const rounded = (value: number): number => Math.round(100 * value) / 100 + 0;

/** Below this standard deviation, in 8-bit levels, a denoiser takes more detail than noise. */
const VISIBLE_NOISE = 1;

/**
 * No videotape is quieter than this. A copy that was compressed reads lower, because its codec freezes the noise into
 * blotches, and those are still worth smoothing.
 */
const QUIETEST_TAPE = 1.75;
const STRONGEST_DENOISE = 20;

export const isFromTape = ({ medium }: Findings): boolean => medium === 'analogue';

export const noise =
  (filter: 'denoise' | 'mc_denoise'): Diagnosis =>
  (findings) => {
    const least = isFromTape(findings) ? QUIETEST_TAPE : 0;
    const [luma, chroma] = [findings.noise.luma, findings.noise.chroma].map((sigma) =>
      Math.max(least, sigma < VISIBLE_NOISE ? 0 : Math.min(rounded(sigma), STRONGEST_DENOISE)),
    );
    if (luma === 0 && chroma === 0) return undefined;
    const amount = Math.max(luma, chroma) < 2.5 ? 'light' : Math.max(luma, chroma) < 5 ? 'moderate' : 'heavy';
    const reason = `The picture has ${amount} noise.`;
    return { found: `${amount} noise`, done: 'calmed the noise', steps: [{ filter, luma, chroma, reason }] };
  };

export const borders: Diagnosis = ({ crop }) => {
  if (Object.values(crop).every((margin) => margin === 0)) return undefined;
  const steps = [
    { filter: 'crop', ...crop, reason: 'These lines at the edges are black or torn, and hold no picture.' },
  ];
  return { found: 'black or torn edges', done: 'trimmed the edges', steps };
};

export const colourShift: Diagnosis = ({ chroma_shift: { x, y } }, { layout }) => {
  if (x === 0 && y === 0) return undefined;
  const [across, down] = SUBSAMPLING[layout];
  // Tape colour is too soft for a sharper kernel to show.
  const shift = [y / down, x / across].map((distance) => [0, rounded(distance)]);
  return {
    found: 'colour outside its outlines',
    done: 'moved the colour back',
    steps: [
      {
        filter: 'shift',
        shift,
        kernel: 'bilinear',
        reason: `Colour lies ${rounded(Math.hypot(x, y)).toFixed(1)} pixels from the outlines that it belongs in.`,
      },
    ],
  };
};

/** Every analogue tape has these faults, and the steps do nothing where they find none. */
export const tapeWear: Diagnosis = (findings) => {
  if (!isFromTape(findings)) return undefined;
  const threshold = Math.round(Math.min(8 + findings.noise.luma, 100));
  const steps = [
    {
      filter: 'repair_dropouts',
      threshold,
      reason: 'This is analogue tape, which loses short stretches of a line as it wears.',
    },
    { filter: 'dejitter', reason: 'This is analogue tape, whose lines never start quite on time.' },
  ];
  return { found: 'the marks of analogue tape', done: 'steadied the lines, filled any dropouts', steps };
};

export const colourBleed: Diagnosis = (findings, { layout }) => {
  if (!isFromTape(findings) || layout === 'gray') return undefined;
  return {
    done: 'reduced colour bleed',
    steps: [{ filter: 'sharpen_colour', reason: 'Analogue tape records colour far more blurred than brightness.' }],
  };
};

export const flagging: Diagnosis = (findings) => {
  if (!findings.flagging || !isFromTape(findings)) return undefined;
  const { bend, lines } = findings.flagging;
  const reason = `The top of the picture bends ${Math.abs(bend)} pixels to the ${bend > 0 ? 'right' : 'left'}.`;
  const step = { filter: 'deflag', bend: Math.max(-100, Math.min(bend, 100)), lines: Math.min(lines, 512), reason };
  return { found: 'a bent top', done: 'straightened the top', steps: [step] };
};

export const halos: Diagnosis = (findings) => {
  if (!findings.halo || !isFromTape(findings)) return undefined;
  const { width, overshoot } = findings.halo;
  const reason = `Sharpening has drawn rims beside the edges, of ${Math.round(100 * overshoot)}% of their contrast.`;
  // Half of the edges overshoot by more than the usual one.
  const step = { filter: 'dehalo', width: Math.min(width, 16), overshoot: rounded(Math.min(2 * overshoot, 1)), reason };
  return { found: 'halos', done: 'trimmed the halos', steps: [step] };
};

export const wrongLevels: Diagnosis = (findings) => {
  if (!findings.levels || !isFromTape(findings)) return undefined;
  const [black, white] = [findings.levels.black, findings.levels.white].map((level) => rounded((level - 16) / 219));
  const faults = [
    black > 0 && 'Even the blank borders are grey, so black was captured too bright.',
    black < 0 && 'The shadows lie below black.',
    white > 1 && 'The highlights lie above white, where players clip them.',
  ];
  const ends = [black !== 0 && 'black', white !== 1 && 'white'].filter(Boolean).join(' and ');
  const steps = [{ filter: 'levels', black, white, reason: faults.filter(Boolean).join(' ') }];
  return { found: `a wrong level of ${ends}`, done: `reset ${ends}`, steps };
};

export const colourCast: Diagnosis = (findings) => {
  const { cast } = findings;
  if (!cast || !isFromTape(findings) || Math.hypot(cast.cb, cast.cr) > 64) return undefined;
  const steps = [
    { filter: 'remove_cast', ...cast, reason: 'Blacks and whites have the same tint, which no light gives.' },
  ];
  return { found: 'a colour cast', done: 'removed the cast', steps };
};

/** The damaged frames that have a clean one in their scene, to be repaired from. */
function countRepairable({ damage: scores = [], threshold = Infinity, scenes = [0] }: Findings): number {
  return scenes.reduce((count, first, k) => {
    const own = scores.slice(first, scenes.at(k + 1));
    const damaged = own.filter((score) => score >= threshold).length;
    return damaged < own.length ? count + damaged : count;
  }, 0);
}

export const damage: Diagnosis = (findings, { width, layout }) => {
  const [count, { crop }] = [countRepairable(findings), findings];
  if (count === 0 || layout === 'rgb' || width - crop.left - crop.right < NARROWEST) return undefined;
  const frames = count === 1 ? 'One frame is' : `${count.toLocaleString('en')} frames are`;
  const reason = `${frames} damaged. Clean frames of the same scene show what was there.`;
  return { found: 'damaged frames', done: 'repaired the damage', steps: [{ filter: 'repair_damage', reason }] };
};

export const damageByNetwork: Diagnosis = (findings, format) => {
  const repair = damage(findings, format);
  if (!repair) return undefined;
  const reason =
    'The repair leaves faint streaks, blotches and ghosts, which a trained network can tell from the picture.';
  // On real footage the network leaves colour a little worse than it found it.
  const steps = [...repair.steps, { filter: 'learned_repair', planes: [0], reason }];
  return { ...repair, done: 'repaired the damage with the help of a network', steps };
};
