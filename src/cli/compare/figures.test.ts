import { expect, test } from 'vitest';
import { csv, seriesOf, summary } from './figures.ts';
import { plot } from './plot.ts';

const gray = (mse: number, ssim = 1) => ({ planes: [{ mse, ssim }] });

test('the PSNR of the whole is that of the mean error, and what is missing is null', () => {
  const series = seriesOf([gray(0), gray(0.002, 0.5)], [100, 50]);
  const [psnr, ssim] = [30, 0.75].map((y) => ({ y, u: null, v: null }));
  expect(summary(series)).toEqual({ frames: 2, psnr, ssim, vmaf: 75, lpips: null });
  expect(csv(series, 7)).toBe('frame,psnr_y,ssim_y,vmaf\n7,inf,1,100\n8,26.9897,0.5,50\n');
});

test('one perfect frame, too small for SSIM, is reported and plotted', () => {
  const series = seriesOf([gray(0, NaN)]);
  expect(summary(series)).toMatchObject({ psnr: { y: 'inf' }, ssim: { y: null } });
  expect(plot(series, 0)).not.toMatch(/="[^"]*(NaN|Infinity)/);
});

test('the plot of a long tape is small, and shows its one bad frame', () => {
  const svg = plot(seriesOf(Array.from({ length: 200_000 }, (_, n) => gray(n === 123_456 ? 0.01 : 0.0001))), 0);
  expect(svg.length).toBeLessThan(50_000);
  const strokes = [...svg.matchAll(/L([\d.]+) ([\d.]+)V([\d.]+)/g)].filter(([, , low, high]) => low !== high);
  expect(strokes.map(([, x]) => Math.round(Number(x)))).toEqual([493]);
});
