// Whether the pictures were recorded on analogue tape. Each kind of evidence adds to the log-odds, and none is required.
import type { Format } from '../graph/format.ts';
import type { Bandwidths } from './bandwidth.ts';
import { isPlainShift } from './chroma-shift.ts';
import type { Findings, Medium } from './findings.ts';
import { median, sum } from './statistics.ts';

export interface Evidence extends Pick<Findings, 'halo' | 'chroma_shift'> {
  /** Of each sampled run. */
  readonly bandwidths: readonly Bandwidths[];
  readonly borders: Findings['crop'];
  readonly hasHeadSwitch: boolean;
  readonly format: Format;
  readonly codec: string | undefined;
}

/** In dB: the reading that says nothing, and the span beyond which one says no more. `weight` is log-odds to the dB. */
const BANDS: Record<keyof Bandwidths, { neutral: number; span: readonly [number, number]; weight: number }> = {
  lumaDetail: { neutral: 1, span: [-2, 5], weight: 0.5 },
  lumaNoise: { neutral: 0.5, span: [-1.5, 3], weight: 0.4 },
  chromaNoise: { neutral: 2.3, span: [0, 6], weight: 0.65 },
  chromaEdges: { neutral: 2.3, span: [0, 6], weight: 0.35 },
  chromaBlur: { neutral: 4.5, span: [1, 8], weight: 0.4 },
};
/** In dB. No noise is this streaked: the plainest blocks hold blinds or ruled lines, which spoil what blocks show. */
const STRIPED = 12;

/** Subsampling narrows colour too: 4:1:1 along the line, as tape does, and 4:2:0 down the picture, which hides it. */
const LAYOUTS: Partial<Record<Format['layout'], number>> = { '4:1:1': -1.8, '4:2:0': 1.3 };

/** Camcorders and phones write the first kinds, and capture cards the second. Any of them can hold either medium. */
const CODECS: readonly (readonly [RegExp, number])[] = [
  [/^(dvvideo|hevc|vp9|av1)$/, -1.2],
  [/^(huffyuv|ffvhuff|utvideo|lagarith|ffv1|v210)$/, 1],
];

/** A tape's steps are not applied in doubt. */
const PRIOR = -0.8;
const ODDS = { blanking: 1, headSwitch: 2, halo: 0.5, lateColour: 3 };
/** As a share of the width. Wider borders are a pillarbox. */
const WIDEST_BLANKING = 0.05;

function weighBands(runs: readonly Bandwidths[], { layout }: Format): number {
  const typical = (name: keyof Bandwidths): number | undefined => {
    const readings = runs.map((run) => run[name]).filter(Number.isFinite);
    return readings.length > 0 ? median(readings) : undefined;
  };
  const weigh = (name: keyof Bandwidths): number => {
    const { neutral, span, weight } = BANDS[name];
    return weight * (Math.max(span[0], Math.min(typical(name) ?? neutral, span[1])) - neutral);
  };
  const isStriped = (typical('lumaNoise') ?? 0) > STRIPED;
  const blocks = isStriped ? 0 : weigh('lumaDetail') + weigh('lumaNoise') + weigh('chromaNoise');
  const subsampling = typical('chromaNoise') === undefined ? 0 : (LAYOUTS[layout] ?? 0);
  return blocks + subsampling + weigh('chromaEdges') + weigh('chromaBlur');
}

export function findMedium({
  bandwidths,
  borders,
  hasHeadSwitch,
  halo,
  chroma_shift,
  format,
  codec = '',
}: Evidence): Medium {
  const blanked = [borders.left, borders.right].filter((width) => width > 0 && width < WIDEST_BLANKING * format.width);
  const odds = sum([
    PRIOR,
    weighBands(bandwidths, format),
    CODECS.find(([names]) => names.test(codec))?.[1] ?? 0,
    ODDS.blanking * blanked.length,
    hasHeadSwitch ? ODDS.headSwitch : 0,
    halo ? ODDS.halo : 0,
    isPlainShift(chroma_shift) ? ODDS.lateColour : 0,
  ]);
  return odds > 0 ? 'analogue' : 'digital';
}
