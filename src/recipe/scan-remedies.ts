// From the scan and the cadence to one frame for each field or picture.
import type { Findings } from '../analysis/findings.ts';
import { valueOf } from '../graph/ratio.ts';
import { type Diagnosis, isFromTape } from './remedies.ts';
import { rangesWhere, renumbered } from './stretches.ts';

/** Until the whole tape has been read, film is deinterlaced like video. */
export const film: Diagnosis = (findings) => {
  if (findings.scan !== 'telecine' || !findings.scenes) return undefined;
  const reason = 'This is film. Its frames were spread over two and three fields in turn, which combs and judders.';
  return {
    found: 'film',
    done: "recovered the film's frames",
    steps: [{ filter: 'inverse_telecine', reason }],
    leaves: { ...renumbered(findings, 4 / 5), scan: 'progressive', field_order: 'progressive' },
  };
};

export const duplicates: Diagnosis = (findings, { rate }) => {
  const { picture_rate: own } = findings;
  if (!own) return undefined;
  const [pictures, frames] = [own, rate].map((each) => Math.round(valueOf(each)));
  const reason = `Of ${frames} frames a second, only ${pictures} are new. The repeats make motion stutter.`;
  return {
    found: 'repeated frames',
    done: 'left out the repeats',
    steps: [{ filter: 'remove_duplicates', fps: own, reason }],
    leaves: renumbered(findings, valueOf(own) / valueOf(rate)),
  };
};

/** Whether deinterlacing shows some frames twice. */
export const hasProgressiveScenes = ({ field_order, stretches = [] }: Findings): boolean =>
  field_order !== 'progressive' && stretches.some((stretch) => stretch.field_order === 'progressive');

export const interlacing =
  (filter: 'bwdif' | 'mc_deinterlace'): Diagnosis =>
  (findings) => {
    if (findings.field_order === 'progressive') return undefined;
    const opposite = findings.field_order === 'tff' ? 'bff' : 'tff';
    const [reversed, progressive] = [opposite, 'progressive'].map((order) =>
      rangesWhere(findings, ({ field_order }) => field_order === order),
    );
    const sentences = [
      'Each frame holds two moments, which shows as combs on whatever moves.',
      ...(reversed.length > 0 ? ['Some scenes have them in the other order.'] : []),
      ...(progressive.length > 0 ? ['Some scenes are not interlaced, and stay whole.'] : []),
    ];
    const step = {
      filter,
      // A tape's colour has no fine lines to recover.
      ...(filter === 'mc_deinterlace' && isFromTape(findings) && { planes: [0] }),
      ...(reversed.length > 0 && { reversed_ranges: reversed }),
      ...(progressive.length > 0 && { progressive_ranges: progressive }),
      reason: sentences.join(' '),
    };
    return {
      found: 'interlacing',
      done: 'made a frame from every field',
      steps: [step],
      leaves: renumbered(findings, 2),
    };
  };
