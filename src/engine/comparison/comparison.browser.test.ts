import { expect, test } from 'vitest';
import { ffmpeg } from '../../testing/ffmpeg.ts';
import { mixing, onnxModel } from '../../testing/onnx.ts';
import { Engine } from '../engine.ts';

const engine = new Engine();
const compare = (a: Uint8Array<ArrayBuffer>, b: Uint8Array<ArrayBuffer>) =>
  engine.compare(new File([a], 'a.y4m'), new File([b], 'b.y4m'));

/** A flat y4m file of 16x16, unless the tags say otherwise. */
function flat(tags: string, planes: readonly (readonly [samples: number, level: number])[], frames = 1) {
  const text = (words: string) => [...new TextEncoder().encode(words)];
  const frame = [...text('FRAME\n'), ...planes.flatMap(([samples, level]) => Array<number>(samples).fill(level))];
  return Uint8Array.from([...text(`YUV4MPEG2 F25:1 Ip ${tags}\n`), ...Array<number[]>(frames).fill(frame).flat()]);
}
const gray = (level: number, frames = 1) => flat('W16 H16 Cmono', [[256, level]], frames);

test.each([
  ['yuv420p', '64:48'],
  ['yuv422p10le', '46:35'],
  ['gray16le', '37:18'],
])('PSNR and SSIM are those of FFmpeg, for %s at %s', async (format, size) => {
  const make = (filters: string) =>
    ffmpeg(`-f lavfi -i testsrc2=s=96x64:d=0.08 -vf ${filters},scale=${size},format=${format} -strict -1 out.y4m`);
  const [a, b] = [await make('noise=alls=30:allf=t,gblur=sigma=1,eq=brightness=0.03'), await make('null')];
  const graph = '[1]split[b][c];[0][b]psnr[p];[p][c]ssim,metadata=print:file=log';
  const log = new TextDecoder().decode(await ffmpeg(`-i a -i b -lavfi ${graph} -f null log`, { a, b }));
  const logged = (name: string) =>
    [...log.matchAll(new RegExp(`${name}\\.[yuv]=(.*)`, 'gi'))].map(([, value]) => +value);

  const planes = (await (await compare(a, b)).measure(0, 2)).flatMap((frame) => frame.planes);
  expect(planes.map(({ mse }) => -10 * Math.log10(mse))).toEqual(logged('psnr').map((db) => expect.closeTo(db, 4)));
  expect(planes.map(({ ssim }) => ssim)).toEqual(logged('ssim').map((ssim) => expect.closeTo(ssim, 5)));
});

test('the same picture is the same in another range and subsampling, and a warning says so', async () => {
  const a = flat('W16 H16 C444 XCOLORRANGE=FULL', [
    [256, 255],
    [512, 128],
  ]);
  const comparison = await compare(
    a,
    flat('W16 H16 C420mpeg2', [
      [256, 235],
      [128, 128],
    ]),
  );
  const [{ planes, luma }] = await comparison.measure(0, 1, true);
  expect(planes).toEqual(Array(3).fill({ mse: 0, ssim: 1 }));
  expect(luma).toEqual(Array(2).fill(new Uint8Array(256).fill(235)));
  expect(comparison.warnings().join()).toMatch(/a\.y4m is 4:4:4 and b\.y4m is 4:2:0.*full range/);
});

test('sizes and lengths must match', async () => {
  await expect(compare(gray(0), flat('W8 H4 Cmono', [[32, 0]]))).rejects.toThrow('a.y4m is 16x16 and b.y4m is 8x4');
  const comparison = await compare(gray(0, 3), gray(0, 2));
  expect(() => comparison.scope()).toThrow('a.y4m has 3 frames and b.y4m has 2');
  expect(() => comparison.scope([1, 3])).toThrow('within 0:2');
  expect(comparison.scope([1, 2])).toMatchObject({ from: 1, to: 2 });
});

test('LPIPS sees both pictures as R, G and B from -1 to 1', async () => {
  const input = [1, 3, 'h', 'w'];
  const rednessGained = onnxModel([{ op: 'Sub' }, mixing([[1, 0, 0]]), { op: 'ReduceMean' }], { input, isPair: true });
  const red = flat('W15 H16 C444', [
    [240, 81],
    [240, 90],
    [240, 240],
  ]);
  const comparison = await compare(red, flat('W15 H16 Cmono', [[240, 16]]));
  await expect(comparison.useLpips(new File([onnxModel([{ op: 'Neg' }], { input })], 'm.onnx'))).rejects.toThrow(
    'm.onnx is another kind of model',
  );
  await comparison.useLpips(new File([rednessGained], 'm.onnx'));
  expect((await comparison.measure(0, 1))[0].lpips).toBeCloseTo(2, 1);
});
