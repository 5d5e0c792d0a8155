import type { PresetReport, Report, Work } from './report.ts';

/** A Markdown table whose columns line up as plain text too. All but the first hold numbers. */
function table(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column === 0 ? '-' : ':').padStart(width, '-'));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return rows
    .toSpliced(1, 0, rule)
    .map((row) => `| ${row.map(padded).join(' | ')} |`)
    .join('\n');
}

const WORK = ['dispatches', 'MB moved', 'GFLOP'];
const work = ({ dispatches, megabytes, gigaflops }: Work): string[] => [
  dispatches.toFixed(1),
  megabytes.toFixed(1),
  gigaflops.toFixed(3),
];

const titleOf = ({ preset, width, height }: PresetReport): string => `${preset}, ${width}x${height}`;

const presetRow = (run: PresetReport): string[] => [
  titleOf(run),
  run.frames_per_second.toFixed(2),
  run.nanoseconds_per_pixel.toFixed(1),
  ...work(run),
  run.read_backs.toFixed(1),
  run.gpu_memory_megabytes.toFixed(0),
];

function kernelTable(run: PresetReport): string {
  const rows = run.kernels.map(({ name, milliseconds, share_of_limit: share, ...counts }) => [
    name,
    milliseconds?.toFixed(3) ?? '',
    share === undefined ? '' : `${Math.round(100 * share)}%`,
    ...work(counts),
  ]);
  return table([[titleOf(run), 'ms', 'of limit', ...WORK], ...rows]);
}

/** The report as a user would paste it. */
export function reportText({ version, adapter, limits, presets, overhead }: Report): string {
  const heading = ['for each frame', 'frames/s', 'ns/pixel', ...WORK, 'read-backs', 'MB held'];
  return [
    `Retrace ${version} on ${adapter.description}${adapter.emulated ? ' (emulated)' : ''}`,
    `Limits: a copy moves ${limits.gigabytes_per_second.toFixed(2)} GB/s, and multiply-adds reach ${limits.gigaflops_per_second.toFixed(1)} GFLOP/s.`,
    overhead &&
      `The worker spends ${overhead.worker_milliseconds.toFixed(2)} ms on a frame of auto at ${overhead.width}x${overhead.height}.`,
    presets.length > 0 && table([heading, ...presets.map(presetRow)]),
    ...presets.map(kernelTable),
  ]
    .filter(Boolean)
    .join('\n\n');
}
