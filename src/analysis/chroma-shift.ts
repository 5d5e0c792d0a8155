import { type Format, SUBSAMPLING } from '../graph/format.ts';
import type { Findings } from './findings.ts';
import { gaussianKernel, type Gradient, gradientOf } from './gradient.ts';
import { type Area, type Frame, type Plane, type Run, spread } from './plane.ts';
import { lowest, median } from './statistics.ts';

export type Shift = Findings['chroma_shift'];
type Subsampling = readonly [across: number, down: number];

/** In luma samples of a field or a progressive frame. A patch is small enough to hold just one edge. */
const PATCH = { width: 16, height: 8 };
const PATCHES_PER_RUN = 240;
/** The largest lags tried. */
const REACH = { x: 9, y: 4 };
const LAGS = { x: 2 * REACH.x + 1, y: 2 * REACH.y + 1 };
/** Room around a patch for the lags and the kernels. */
const MARGIN = { x: REACH.x + 12, y: REACH.y + 4 };
/** Tape noise changes from line to line, so slopes down the picture are the less reliable. */
const DOWNWARD_WEIGHT = 0.25;
/** Luma is blurred to about the bandwidth of a tape's colour, which is itself blurred only against noise. */
const LUMA_KERNELS = [gaussianKernel(3), gaussianKernel(0.7, DOWNWARD_WEIGHT)] as const;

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
    return -(contrast(cb, area) + contrast(cr, area)) * Math.sqrt(contrast(luma, patch));
  });
}

const energyOf = ({ across, down }: Gradient): number =>
  across.reduce((total, slope, i) => total + slope ** 2 + down[i] ** 2, 0);

/** Adds, for each lag, how fully luma's edges explain the patch's colour edges, whichever way either slopes. */
function addAgreement(agreement: Float32Array, [luma, cb, cr]: Frame, patch: Area, unit: Subsampling): void {
  const [across, down] = unit;
  const area = inChroma(patch, unit);
  const kernels = [gaussianKernel(1.5 / across, 1 / across), gaussianKernel(0.7 / down, DOWNWARD_WEIGHT / down)] as const;
  const [blue, red] = [cb, cr].map((plane) => gradientOf(plane, area, ...kernels));
  const colourEnergy = energyOf(blue) + energyOf(red) + 0.1;
  const [width, height] = [PATCH.width + 2 * REACH.x, PATCH.height + 2 * REACH.y];
  const edges = gradientOf(luma, { x: patch.x - REACH.x, y: patch.y - REACH.y, width, height }, ...LUMA_KERNELS);
  // After the blur, every other column tells as much as all of them.
  const skip = across === 1 ? 2 : 1;

  for (let lag = 0; lag < agreement.length; lag++) {
    const corner = (LAGS.y - 1 - Math.floor(lag / LAGS.x)) * width + LAGS.x - 1 - (lag % LAGS.x);
    let withBlue = 0;
    let withRed = 0;
    let energy = 0.1;
    for (let row = 0; row < area.height; row++) {
      for (let column = 0; column < area.width; column += skip) {
        const i = row * area.width + column;
        const at = corner + row * down * width + column * across;
        withBlue += edges.across[at] * blue.across[i] + edges.down[at] * blue.down[i];
        withRed += edges.across[at] * red.across[i] + edges.down[at] * red.down[i];
        energy += edges.across[at] * edges.across[at] + edges.down[at] * edges.down[at];
      }
    }
    // Squaring lets the patches whose colour follows their luma speak for the rest.
    agreement[lag] += ((skip * (withBlue ** 2 + withRed ** 2)) / (energy * colourEnergy)) ** 2;
  }
}

/** The lag of most agreement, between samples; nothing if none stands out. */
function peakOf(agreement: Float32Array): Shift | undefined {
  const best = Math.max(...agreement);
  const at = agreement.indexOf(best);
  const [x, y] = [(at % LAGS.x) - REACH.x, Math.floor(at / LAGS.x) - REACH.y];
  if (best <= 1.4 * median([...agreement]) || Math.abs(x) === REACH.x || Math.abs(y) === REACH.y) return undefined;
  const between = (step: number): number => {
    const [before, after] = [agreement[at - step] - best, agreement[at + step] - best];
    return (before - after) / (2 * (before + after));
  };
  return { x: x + between(1), y: y + between(LAGS.x) };
}

/** The shift that a run's first and last frames show, or nothing if they have too few coloured edges. */
export function measureChromaShift(run: Run, { layout, siting }: Format, fielded: boolean): Shift | undefined {
  if (run[0].length < 3) return undefined;
  const unit = SUBSAMPLING[layout];
  const views = [...new Set([run[0], run[run.length - 1]])].flatMap((frame) =>
    fielded ? [0, 1].map((parity) => frame.map((plane) => plane.field(parity))) : [frame],
  );
  const patches = views.flatMap((view) =>
    choosePatches(view, unit, PATCHES_PER_RUN / views.length).map((patch) => ({ view, patch })),
  );
  if (patches.length < PATCHES_PER_RUN / 8) return undefined;
  const agreement = new Float32Array(LAGS.x * LAGS.y);
  for (const { view, patch } of patches) addAgreement(agreement, view, patch, unit);
  const lag = peakOf(agreement);

  // A chroma sample sited past its first luma sample reads as a negative lag. In fields, 4:2:0 chroma lies half a line
  // lower still on average: by nothing in the top field, and by a line in the bottom.
  const [across, down] = unit;
  const sitedX = siting === 'center' ? (across - 1) / 2 : 0;
  const sitedY = ((siting === 'top_left' ? 0 : down - 1) + (fielded ? down - 1 : 0)) / 2;
  return lag && { x: lag.x + sitedX, y: lag.y * (fielded ? 2 : 1) + sitedY };
}

/** The median shift, on each axis where it is neither negligible nor within the runs' disagreement. */
export function findChromaShift(shifts: readonly Shift[]): Shift {
  const along = (axis: keyof Shift): number => {
    const values = shifts.map((shift) => shift[axis]);
    const middle = median(values);
    const scatter = median(values.map((value) => Math.abs(value - middle)));
    // Shading alone moves a reading by half a sample. Decks delay colour, so early colour needs more to be believed.
    const negligible = middle > 0 ? 0.5 : 1;
    return Math.abs(middle) < Math.max(negligible, 2 * scatter) ? 0 : Math.round(10 * middle) / 10;
  };
  return { x: along('x'), y: along('y') };
}
