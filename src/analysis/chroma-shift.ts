import { type Format, SUBSAMPLING } from '../graph/format.ts';
import type { Findings } from './findings.ts';
import { gaussianKernel, type Gradient, gradientOf } from './gradient.ts';
import { type Area, type Frame, type Plane, type Run, spread } from './plane.ts';
import { lowest, median } from './statistics.ts';

export type Shift = Findings['chroma_shift'];
type Subsampling = readonly [across: number, down: number];

/** In luma samples of a field. A patch is small enough to hold just one edge. */
const PATCH = { width: 16, height: 8 };
/** Shared among the runs of a pass, so that a short clip is read more closely than each part of a long tape. */
const PATCHES = 960;
const FEWEST_PATCHES = 32;
/** The largest lags tried. */
const REACH = { x: 9, y: 6 };
/** Room around a patch for the lags and the kernels. */
const MARGIN = { x: REACH.x + 12, y: REACH.y + 4 };
/** Tape noise changes from line to line, so slopes down the picture are the less reliable. */
const DOWNWARD_WEIGHT = 0.25;
/** Luma is blurred to about the bandwidth of a tape's colour, which is itself blurred only against noise. */
const LUMA_KERNELS = [gaussianKernel(3), gaussianKernel(0.7, DOWNWARD_WEIGHT)] as const;

const SEARCHED = { width: PATCH.width + 2 * REACH.x, height: PATCH.height + 2 * REACH.y };

const inChroma = ({ x, y, width, height }: Area, [across, down]: Subsampling): Area => ({
  x: x / across,
  y: y / down,
  width: width / across,
  height: height / down,
});

/** How strong an edge crosses the area, from the differences between its quarters. */
function contrast(plane: Plane, { x, y, width, height }: Area): number {
  const quarter = (right: number, lower: number): number => {
    const [column, row] = [x + (right * width) / 2, y + (lower * height) / 2];
    return plane.rowMean(column, row, width / 2) + plane.rowMean(column, row + height / 2 - 1, width / 2);
  };
  const [a, b, c, d] = [quarter(0, 0), quarter(1, 0), quarter(0, 1), quarter(1, 1)];
  return (a + c - b - d) ** 2 + DOWNWARD_WEIGHT * (a + b - c - d) ** 2;
}

/** The patches with the strongest edges in both luma and colour. */
function choosePatches([luma, cb, cr]: Frame, unit: Subsampling, count: number): Area[] {
  const [across, down] = unit;
  // Borders and head switching have edges of their own, which do not move with the colour.
  const [left, top] = [MARGIN.x + (luma.width >> 6), MARGIN.y + (luma.height >> 6)];
  const patches = spread(top, luma.height - top, PATCH.height, 32).flatMap((y) =>
    spread(left, luma.width - left, PATCH.width, 44).map((x) => ({ x: x - (x % across), y: y - (y % down), ...PATCH })),
  );
  return lowest(patches, count, (patch) => {
    const area = inChroma(patch, unit);
    return -(contrast(cb, area) + contrast(cr, area)) * contrast(luma, patch) ** 0.25;
  });
}

const energyOf = ({ across, down }: Gradient): number =>
  across.reduce((total, slope, i) => total + slope ** 2 + down[i] ** 2, 0);

/** How fully luma's edges, moved by a lag, explain a patch's colour edges, whichever way either slopes: 0 to 1. */
type Agreement = (x: number, y: number) => number;

function agreementOf([luma, cb, cr]: Frame, patch: Area, unit: Subsampling): Agreement {
  const [across, down] = unit;
  const area = inChroma(patch, unit);
  const kernels = [gaussianKernel(1 / across, 1 / across), gaussianKernel(0.7 / down, DOWNWARD_WEIGHT / down)] as const;
  const [blue, red] = [cb, cr].map((plane) => gradientOf(plane, area, ...kernels));
  const colourEnergy = energyOf(blue) + energyOf(red) + 0.1;
  const edges = gradientOf(luma, { x: patch.x - REACH.x, y: patch.y - REACH.y, ...SEARCHED }, ...LUMA_KERNELS);

  return (x, y) => {
    let withBlue = 0;
    let withRed = 0;
    let energy = 0.1;
    for (let row = 0, i = 0; row < area.height; row++) {
      let at = (REACH.y - y + row * down) * SEARCHED.width + REACH.x - x;
      for (let column = 0; column < area.width; column++, i++, at += across) {
        const slopeX = edges.across[at];
        const slopeY = edges.down[at];
        withBlue += slopeX * blue.across[i] + slopeY * blue.down[i];
        withRed += slopeX * red.across[i] + slopeY * red.down[i];
        energy += slopeX * slopeX + slopeY * slopeY;
      }
    }
    return (withBlue ** 2 + withRed ** 2) / (energy * colourEnergy);
  };
}

/** The patches' joint agreement at any lag, between samples too. Each whole lag is worked out once, when needed. */
function jointAgreement(patches: readonly Agreement[]): Agreement {
  const known = new Map<string, number>();
  const whole: Agreement = (x, y) => {
    // Squaring lets the patches whose colour follows their luma speak for the rest.
    const value = known.get(`${x},${y}`) ?? patches.reduce((total, agreement) => total + agreement(x, y) ** 2, 0);
    known.set(`${x},${y}`, value);
    return value;
  };
  const between = (lag: number, at: (lag: number) => number): number =>
    at(Math.floor(lag)) + (lag - Math.floor(lag)) * (at(Math.ceil(lag)) - at(Math.floor(lag)));
  return (x, y) => between(y, (row) => between(x, (column) => whole(column, row)));
}

/** The best lag along one axis, between samples; nothing unless it stands out from the furthest ones. */
function peakOf(reach: number, score: (lag: number) => number): number | undefined {
  const scores = Array.from({ length: 2 * reach + 1 }, (_, k) => score(k - reach));
  const best = Math.max(...scores);
  const at = scores.indexOf(best);
  if (at === 0 || at === 2 * reach || (scores[0] + scores[2 * reach]) / 2 > 0.75 * best) return undefined;
  // A grid matches at every multiple of its pitch.
  const isRival = (value: number, k: number): boolean =>
    Math.abs(k - at) > 1 && value > 0.85 * best && value > scores[k - 1] && value >= scores[k + 1];
  if (scores.some(isRival)) return undefined;
  const [before, after] = [scores[at - 1] - best, scores[at + 1] - best];
  return at - reach + (before - after) / (2 * (before + after));
}

/** The shift that a run's first and last frames show, on each axis that enough coloured edges cross. */
export function measureChromaShift(run: Run, { layout, siting }: Format, runs: number): Partial<Shift> {
  if (run[0].length < 3) return {};
  const unit = SUBSAMPLING[layout];
  // Fields are sharp whatever the scan, where a woven frame may be combed.
  const fields = [...new Set([run[0], run[run.length - 1]])].flatMap((frame) =>
    [0, 1].map((parity) => frame.map((plane) => plane.field(parity))),
  );
  const patches = fields.flatMap((field) =>
    choosePatches(field, unit, PATCHES / Math.max(2, runs) / fields.length).map((patch) =>
      agreementOf(field, patch, unit),
    ),
  );
  if (patches.length < FEWEST_PATCHES) return {};
  const score = jointAgreement(patches);
  let lagX: number | undefined;
  let lagY: number | undefined;
  // A slanting edge trades one axis against the other, so each is found again once the other is known.
  for (let round = 0; round < 3; round++) {
    lagY = peakOf(REACH.y, (y) => score(lagX ?? 0, y));
    lagX = peakOf(REACH.x, (x) => score(x, lagY ?? 0));
  }

  // A chroma sample sited past its first luma sample reads as a negative lag. In fields, 4:2:0 chroma lies half a line
  // lower still on average: by nothing in the top field, and by a line in the bottom.
  const [across, down] = unit;
  const sitedX = siting === 'center' ? (across - 1) / 2 : 0;
  const sitedY = siting === 'top_left' ? (down - 1) / 2 : down - 1;
  return {
    x: lagX === undefined ? undefined : lagX + sitedX,
    y: lagY === undefined ? undefined : 2 * lagY + sitedY,
  };
}

/** Whether colour lies further out than a scene's shading, or a codec's siting, can make it seem. */
export const isPlainShift = ({ x, y }: Shift): boolean => Math.hypot(x, y) >= 2;

/** The median shift, on each axis where most runs show one, and it is neither negligible nor within their scatter. */
export function findChromaShift(shifts: readonly Partial<Shift>[]): Shift {
  const along = (axis: keyof Shift): number => {
    const values = shifts.flatMap((shift) => shift[axis] ?? []);
    if (values.length < shifts.length / 2) return 0;
    const middle = median(values);
    const scatter = median(values.map((value) => Math.abs(value - middle)));
    // Shading alone moves a reading by half a sample. Decks delay colour, so early colour needs more to be believed.
    const negligible = middle > 0 ? 0.5 : 1;
    return Math.abs(middle) < Math.max(negligible, 2 * scatter) ? 0 : Math.round(10 * middle) / 10;
  };
  return { x: along('x'), y: along('y') };
}
