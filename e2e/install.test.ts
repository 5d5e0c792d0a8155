import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '@playwright/test';
import { makeCapture } from '../src/testing/captures.ts';
import { ffprobe } from '../src/testing/ffmpeg.ts';
import { freePort } from './farm-rig.ts';

test.skip(process.platform === 'win32', 'There, npm and the command are batch files.');

/** It needs FFmpeg's decoder, the scorer's model and NNEDI3's weights. */
const SCRIPT = `
  import { analyze, probe, restore, type Restored } from 'retrace-studio';
  import schema from 'retrace-studio/recipe.schema.json' with { type: 'json' };

  const input = 'tape.avi';
  const steps = [{ filter: 'nnedi3', nns: 0 }];
  const restored: Restored = await restore({ input, output: 'b.y4m', recipe: { version: 1, steps }, range: [0, 2] });
  const [{ video }, { damage }] = [await probe({ input }), await analyze({ input })];
  // @ts-expect-error There is no such preset.
  const refusal = await restore({ input, output: 'c.mp4', preset: 'slow' }).catch(String);
  console.log(JSON.stringify([restored.frames, video.codec, damage?.length, schema.title, refusal]));`;

test('the built command runs by itself, as `npm link` needs', async () => {
  const { stdout } = await promisify(execFile)(resolve('dist/cli/retrace.js'), ['schema']);
  expect(JSON.parse(stdout)).toHaveProperty('properties.steps');
});

test('the packed package works outside the checkout, as a command and from a typed script', async ({ request }) => {
  test.setTimeout(300_000);
  const folder = fs.mkdtempSync(join(tmpdir(), 'retrace-'));
  // npm tells a script where its project is, and the npm in this one would believe it.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_local_prefix|^FORCE_COLOR/.test(name)),
  );
  const run = (program, args, cwd = folder) => promisify(execFile)(program, args, { cwd, env });
  const installed = (path) => join(folder, 'node_modules', path);
  let studio;
  try {
    // Other tests are using the build, so it is not made again.
    await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], '.');
    const [packed] = fs.readdirSync(folder);
    fs.writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    await run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${packed}`]);
    expect(['vite', 'react', 'mediabunny'].filter((name) => fs.existsSync(installed(name)))).toEqual([]);
    expect(fs.readFileSync(installed('retrace-studio/dist/studio/third-party-licences.txt'), 'utf8')).toMatch(
      /^@ffmpeg\/core .*GPL/m,
    );

    const retrace = installed('.bin/retrace');
    const absent = `redis://127.0.0.1:${await freePort()}`;
    await expect(run(retrace, ['farm', 'status', '--redis', absent])).rejects.toThrow('No Redis answers');
    // Only the farm's commands need these.
    for (const name of ['bullmq', 'ioredis']) fs.rmSync(installed(name), { recursive: true });

    fs.writeFileSync(
      join(folder, 'tape.avi'),
      await makeCapture('-t 0.2 -c:v huffyuv -pix_fmt yuv422p -vf setfield=tff -c:a pcm_s16le a.avi'),
    );
    await run(retrace, ['restore', 'tape.avi', '-o', 'a.mp4', '--preset', 'none']);
    expect((await ffprobe(fs.readFileSync(join(folder, 'a.mp4')))).streams).toMatchObject([
      { codec_name: 'h264', nb_frames: '5' },
      { codec_name: 'aac' },
    ]);

    studio = spawn(retrace, ['studio', '--port', '0'], { cwd: folder, env });
    const [url] = await once(studio.stdout, 'data');
    expect(await (await request.get(String(url).trim())).text()).toContain('<title>Retrace');

    fs.writeFileSync(join(folder, 'script.ts'), SCRIPT);
    await run(resolve('node_modules/.bin/tsc'), [
      '--strict',
      '--module',
      'nodenext',
      '--skipDefaultLibCheck',
      'script.ts',
    ]);
    const { stdout, stderr } = await run(process.execPath, ['--no-warnings', 'script.js']);
    expect(JSON.parse(stdout)).toEqual([
      2,
      'huffyuv',
      5,
      'Retrace recipe',
      expect.stringMatching(/^Refusal: preset is "slow"/),
    ]);
    expect(stderr).not.toMatch(/emulated/);
  } finally {
    studio?.kill();
    fs.rmSync(folder, { recursive: true });
  }
});
