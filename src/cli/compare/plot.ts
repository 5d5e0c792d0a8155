// The figures against time, as SVG: a panel for each metric.
import type { Series } from './figures.ts';

const TITLES: Record<Series['metric'], string> = {
  psnr: 'PSNR in dB, higher is nearer',
  ssim: 'SSIM, higher is nearer',
  vmaf: 'VMAF, higher is nearer',
  lpips: 'LPIPS, lower is nearer',
};
const COLOURS = { y: '#222222', u: '#0072b2', v: '#d55e00' };
const [LEFT, WIDTH, RIGHT] = [64, 800, 32];
const [ABOVE, HEIGHT, BELOW] = [36, 130, 24];
const PANEL = ABOVE + HEIGHT + BELOW;

interface Axis {
  readonly ticks: readonly number[];
  /** From 0 at the low end to 1 at the high one. */
  share(value: number): number;
}

/** Ticks at round numbers, no closer than `finest`. */
function axis(low: number, high: number, finest: number): Axis {
  const rough = Math.max((high - low) / 6, finest);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const ticks = Array.from({ length: Math.floor(high / step) - first + 1 }, (_, n) => (first + n) * step);
  return {
    ticks: ticks.map((tick) => Number(tick.toPrecision(12))),
    share: (value) => (high > low ? (value - low) / (high - low) : 0.5),
  };
}

function extent(values: readonly number[]): [low: number, high: number] {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** Where a pixel holds many frames, their least and greatest, so that one bad frame of a long tape still shows. */
function path(frames: readonly number[], x: (n: number) => number, y: (value: number) => number): string {
  const each = Math.ceil(frames.length / WIDTH);
  let [drawn, isJoined] = ['', false];
  for (let n = 0; n < frames.length; n += each) {
    const values = frames.slice(n, n + each).filter(Number.isFinite);
    if (values.length > 0) {
      const [low, high] = extent(values).map((value) => y(value).toFixed(1));
      drawn += `${isJoined ? 'L' : 'M'}${x(n).toFixed(1)} ${low}V${high}`;
    }
    isJoined = values.length > 0;
  }
  return drawn;
}

function panel(series: readonly Series[], first: number): string[] {
  const [{ metric, frames }] = series;
  const finite = series.flatMap((each) => each.frames.filter(Number.isFinite));
  const [low, high] = finite.length > 0 ? extent(finite) : [0, 0];
  const room = Math.max(0.08 * (high - low), 1e-4);
  const [across, up] = [axis(first, first + frames.length - 1, 1), axis(low - room, high + room, 0)];
  const x = (frame: number): number => WIDTH * across.share(frame);
  const y = (value: number): number => HEIGHT * (1 - up.share(value));
  const legend = series.map(({ plane, overall }, index) => {
    const figure = Number.isFinite(overall) ? overall.toPrecision(4) : String(overall);
    return `<tspan dx="${index > 0 ? 16 : 0}" fill="${COLOURS[plane ?? 'y']}">${plane?.toUpperCase() ?? 'mean'} ${figure}</tspan>`;
  });
  const lines = series.map(
    (each) => `<path d="${path(each.frames, (n) => x(first + n), y)}" stroke="${COLOURS[each.plane ?? 'y']}"/>`,
  );
  return [
    `<text y="-10" font-weight="bold">${TITLES[metric]}</text>`,
    `<text x="${WIDTH}" y="-10" text-anchor="end">${legend.join('')}</text>`,
    ...(finite.length > 0 ? up.ticks : []).flatMap((tick) => [
      `<path d="M0 ${y(tick).toFixed(1)}h${WIDTH}" stroke="#e4e4e4"/>`,
      `<text x="-8" y="${(y(tick) + 4).toFixed(1)}" text-anchor="end">${tick}</text>`,
    ]),
    ...across.ticks.map(
      (tick) => `<text x="${x(tick).toFixed(1)}" y="${HEIGHT + 16}" text-anchor="middle">${tick}</text>`,
    ),
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="none" stroke="#999999"/>`,
    `<g fill="none" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round">`,
    ...lines.toReversed(),
    '</g>',
  ];
}

/** `first` is the number of the first frame. */
export function plot(series: readonly Series[], first: number): string {
  const metrics = [...new Set(series.map(({ metric }) => metric))];
  const [width, height] = [LEFT + WIDTH + RIGHT, metrics.length * PANEL + BELOW];
  const panels = metrics.flatMap((metric, index) => [
    `<g transform="translate(${LEFT} ${index * PANEL + ABOVE})">`,
    ...panel(
      series.filter((each) => each.metric === metric),
      first,
    ),
    '</g>',
  ]);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...panels,
    `<text x="${LEFT + WIDTH / 2}" y="${height - 12}" text-anchor="middle">frame</text>`,
    '</svg>\n',
  ].join('\n');
}
