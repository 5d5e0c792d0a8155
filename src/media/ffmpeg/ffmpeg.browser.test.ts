import { expect, test } from 'vitest';
import { Ffmpeg } from './ffmpeg.ts';

const MIRROR = '-v error -f rawvideo -pix_fmt gray -s 2x2 -i in -vf hflip -f rawvideo out'.split(' ');

test('outlives an instance of the core, and a run that fails', async () => {
  using ffmpeg = new Ffmpeg();
  const failed = await ffmpeg.run(['-i', 'absent', 'out.mkv']);
  expect(failed.status).not.toBe(0);
  expect(failed.log.join()).toContain('absent');
  for (let run = 0; run < 200; run++) {
    const { status, files } = await ffmpeg.run(MIRROR, { in: Uint8Array.of(run, 1, 2, 3) });
    expect({ status, files }).toEqual({ status: 0, files: { out: Uint8Array.of(1, run, 3, 2) } });
  }
});

test('closing it ends the runs that wait', async () => {
  const ffmpeg = new Ffmpeg();
  const run = ffmpeg.run(['-version']);
  ffmpeg[Symbol.dispose]();
  await expect(run).rejects.toMatchObject({ name: 'AbortError' });
});
