import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from '@playwright/test';

const SIDE = 32;
/** Stands in for an ffmpeg with libvmaf. A frame's score is the reference's level less the picture's. */
const FFMPEG = `#!${process.execPath}
const fs = require('node:fs');
if (process.argv.includes('-filters')) console.log(' ... libvmaf VV->V');
else {
  const [input, plane, rows] = [fs.readFileSync(0), ${SIDE * SIDE}, ['Frame,vmaf,']];
  for (let at = 0; at < input.length; at += 6 * plane) rows.push('0,' + (input[at + plane] - input[at]) + ',');
  fs.writeFileSync(/log_path=([^:]*)/.exec(process.argv.join())[1], rows.join('\\n'));
}`;

const path = (name) => test.info().outputPath(name);

function tape(levels) {
  const frames = levels.flatMap((level) => [Buffer.from('FRAME\n'), Buffer.alloc(1.5 * SIDE * SIDE, level)]);
  return Buffer.concat([Buffer.from(`YUV4MPEG2 W${SIDE} H${SIDE} F25:1 Ip A1:1 C420mpeg2\n`), ...frames]);
}

const compare = (...args) =>
  spawnSync(process.execPath, [resolve('dist/cli/retrace.js'), 'compare', 'a.y4m', 'b.y4m', ...args], {
    cwd: path(''),
    encoding: 'utf8',
  });

test.beforeEach(() => {
  mkdirSync(path(''), { recursive: true });
  writeFileSync(path('a.y4m'), tape([0, 100, 49, 0]));
  writeFileSync(path('b.y4m'), tape([100, 100, 100]));
  writeFileSync(path('ffmpeg.cjs'), FFMPEG, { mode: 0o755 });
});

test('compare prints the figures, says what is unavailable, and writes them frame by frame', () => {
  const { stdout } = compare('--range=1:3', '--ffmpeg=./ffmpeg.cjs', '--csv=frames.csv', '--plot=frames.svg');
  const db = expect.closeTo(10 * Math.log10(50), 5);
  expect(JSON.parse(stdout)).toMatchObject({
    frames: 2,
    psnr: { y: db, u: db, v: db },
    ssim: { y: expect.closeTo((1 + (2 * 49 * 100) / (49 ** 2 + 100 ** 2)) / 2, 4) },
    vmaf: 25.5,
    lpips: null,
    unavailable: { lpips: expect.stringContaining('export_lpips.py') },
  });
  expect(readFileSync(path('frames.csv'), 'utf8')).toMatch(/^frame,psnr_y,.*,vmaf\n1,inf,.*,0\n2,13.9794,.*,51\n$/);
  expect(readFileSync(path('frames.svg'), 'utf8')).toContain('VMAF');
});

test('compare refuses to replace a file, or to do without the ffmpeg that was named', () => {
  for (const [args, status, message] of [
    [['--csv=b.y4m', '--overwrite'], 1, 'b.y4m: this is an input'],
    [['--csv=ffmpeg.cjs'], 1, 'the file exists'],
    [['--ffmpeg=./none'], 1, 'imageio-ffmpeg'],
    [['--range=3:3'], 2, 'two rising frame numbers'],
  ]) {
    expect(compare(...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) });
  }
});
