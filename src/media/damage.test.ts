import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CUT_SHORT, damageLog, mergeDamage } from './damage.ts';

function logged(times: number[]): string[] {
  const warnings = [CUT_SHORT];
  for (const part of ['video', 'sound'])
    times.forEach(damageLog(warnings, (where) => `The ${part} is damaged ${where}; sorry.`));
  return warnings;
}

test("several readers' warnings merge into those of one that read it all", () => {
  const readers = fc.array(fc.array(fc.nat(20_000), { minLength: 1 }), { minLength: 1 });
  const property = fc.property(readers, (times) => {
    expect(mergeDamage(times.flatMap(logged))).toEqual(logged(times.flat()));
  });
  fc.assert(property, { seed: 1 });
});
