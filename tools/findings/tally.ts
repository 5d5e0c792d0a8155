// Counts each finding's false alarms and misses.
import type { Findings } from '../../src/analysis/findings.ts';
import { WIDTH } from './deck.ts';
import type { Trial } from './trials.ts';

/** Whether the fault is there, and whether the analysis says so. A reading that is far out counts as none. */
type Outcome = readonly [isThere: boolean, isFound: boolean];
type Judge = (found: Findings, trial: Trial) => readonly Outcome[];

const isWithin = (value: number, low: number, high: number): boolean => value >= low && value <= high;

/** A fault of this size, or of none. `reading` must lie in `span` if there is one, and be 0 otherwise. */
const measured = (size: number | undefined, reading: number, span: (size: number) => [number, number]): Outcome[] => [
  size ? [true, isWithin(reading, ...span(size))] : [false, reading !== 0],
];

const scaleOf = ({ kind }: Trial): number => (kind === 'stick' ? 640 / WIDTH : 1);

const JUDGES: Record<string, Judge> = {
  'damaged frames': ({ damage = [], threshold = Infinity }, trial) =>
    damage.map((score, n) => [
      trial.damage?.ranges.some((range) => isWithin(n, ...range)) ?? false,
      score >= threshold,
    ]),
  'crop of a clean scene': ({ crop }, { kind }) =>
    kind === 'clean' ? [[false, Object.values(crop).some((side) => side > 0)]] : [],
  'analogue medium': ({ medium }, { deck }) => [[deck !== undefined, medium === 'analogue']],
  interlacing: ({ scan }, trial) => [
    trial.scan === 'progressive' ? [false, scan !== 'progressive'] : [true, scan === trial.scan],
  ],
  'repeated frames': ({ duplicates }) => [[false, duplicates]],
  cuts: ({ scenes = [0] }) => [[false, scenes.length > 1]],
  'side borders': ({ crop }, trial) =>
    (['left', 'right'] as const).flatMap((side) =>
      measured(trial.faults.borders?.[side], crop[side] / scaleOf(trial), (width) => [width - 2, width + 6]),
    ),
  'top border': ({ crop }) => [[false, crop.top > 0]],
  'head switching': ({ crop }, { faults: { headSwitch } }) =>
    measured(headSwitch && headSwitch.lines + headSwitch.blank, crop.bottom, (lines) => [lines, lines + 4]),
  flagging: ({ flagging }, { faults }) =>
    measured(faults.flagging, flagging?.bend ?? 0, (bend) => [bend - Math.abs(bend) / 2, bend + Math.abs(bend) / 2]),
  halos: ({ halo }, { faults }) => [[faults.peaking !== undefined, halo !== undefined]],
  'chroma shift': ({ chroma_shift: { x, y } }, trial) =>
    measured(trial.faults.chromaDelay, Math.hypot(x / scaleOf(trial), y), (delay) => [delay - 1.2, delay + 1.2]),
  levels: ({ levels }, { faults }) => [[faults.levels !== undefined, levels !== undefined]],
  cast: ({ cast }, { faults }) => [[faults.cast !== undefined, cast !== undefined]],
  // A codec changes the noise, and a clean clip's own is not known but is slight.
  noise: ({ noise }, { kind, deck }) =>
    kind === 'stick' || kind === 'bridge' || kind === 'camcorder'
      ? []
      : (['luma', 'chroma'] as const).flatMap((plane) =>
          measured(deck?.noise[plane], noise[plane] < 1 && !deck ? 0 : noise[plane], (sigma) => [
            0.7 * sigma,
            1.4 * sigma,
          ]),
        ),
};

export class Tally {
  private readonly outcomes = new Map(Object.keys(JUDGES).map((name) => [name, [] as Outcome[]]));

  /** Gives what the analysis got wrong. */
  add(found: Findings, trial: Trial): string[] {
    return [...this.outcomes].flatMap(([name, all]) => {
      const outcomes = JUDGES[name](found, trial);
      all.push(...outcomes);
      const wrong = outcomes.filter(([isThere, isFound]) => isThere !== isFound);
      return [...new Set(wrong.map(([isThere]) => `${isThere ? 'missed' : 'false'} ${name}`))];
    });
  }

  table(): string {
    const cell = (outcomes: readonly Outcome[], isThere: boolean): string => {
      const cases = outcomes.filter(([truth]) => truth === isThere);
      const wrong = cases.filter(([, isFound]) => isFound !== isThere).length;
      return cases.length > 0
        ? `${wrong} of ${cases.length} (${((100 * wrong) / cases.length).toFixed(1)}%)`
        : 'not tried';
    };
    const rows = [...this.outcomes].map(([name, all]) => `| ${name} | ${cell(all, false)} | ${cell(all, true)} |`);
    return ['| finding | false alarms | misses |', '| --- | --- | --- |', ...rows].join('\n');
  }
}
