import type { Findings } from '../analysis/findings.ts';
import type { Diagnosis } from './remedies.ts';
import { rangesWhere } from './stretches.ts';

const nameOf = ({ luma, chroma }: Findings['noise']): string => `${luma} ${chroma}`;

/** Diagnoses each of the tape's few strengths of noise by itself, and confines the steps to its scenes. */
export const byNoise =
  (diagnose: Diagnosis): Diagnosis =>
  (findings, format) => {
    const classes = new Map(findings.stretches?.map(({ noise }) => [nameOf(noise), noise]));
    if (classes.size < 2) return diagnose(findings, format);
    const remedies = [...classes].flatMap(([name, noise]) => {
      const remedy = diagnose({ ...findings, noise }, format);
      return remedy ? [{ remedy, ranges: rangesWhere(findings, (stretch) => nameOf(stretch.noise) === name) }] : [];
    });
    if (remedies.length === 0) return undefined;
    const steps = remedies.flatMap(({ remedy, ranges }) =>
      remedy.steps.map((step) => ({
        ...step,
        ranges,
        reason: `${step.reason} This step serves the scenes where that is so.`,
      })),
    );
    return { found: 'noise that changes from scene to scene', done: remedies[0].remedy.done, steps };
  };
