import { type Part, PARTS } from '../../engine/bench/report.ts';
import { reportText } from '../../engine/bench/table.ts';
import { Headless } from '../headless.ts';

/** The JSON goes to standard output, and the table to standard error. */
export async function bench({ only = PARTS }: { only?: readonly Part[] }): Promise<void> {
  const report = await Headless.run(async (headless) => (await headless.page()).call('benchmark', only));
  console.log(JSON.stringify(report, undefined, 2));
  console.error(reportText(report));
}
