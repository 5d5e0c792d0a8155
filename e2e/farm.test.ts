import * as fs from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from '@playwright/test';
import { findBrowser } from '../src/cli/find-browser.ts';
import { beepTimes } from '../src/testing/captures.ts';
import { decodePictures, decodeSound, ffmpeg, ffprobe } from '../src/testing/ffmpeg.ts';
import { makeTape, VHS } from '../src/testing/tape.ts';
import { COMMAND, freePort, PASSWORD, test } from './farm-rig.ts';

test.skip(process.platform === 'win32', 'Redis does not run on Windows.');
test.describe.configure({ timeout: 360_000 });

/** At one frame a second, so that ten frames make a segment. */
const y4m = (size, pictures) =>
  Buffer.concat(
    [`YUV4MPEG2 ${size} F1:1 Ip A1:1 C420mpeg2\n`, ...pictures.flatMap((picture) => ['FRAME\n', picture])].map((part) =>
      Buffer.from(part),
    ),
  );

const flatTape = (length) =>
  y4m(
    'W64 H48',
    Array.from({ length }, (_, n) => Buffer.alloc(64 * 48 * 1.5, 100 + (n % 100))),
  );

/** Two scenes, with bursts of damage that straddle the ends of segments. */
async function wornTape() {
  const pictures = Array.from({ length: 44 }, (_, n) => {
    const burst = [9, 10, 29, 30].includes(n) ? { jitter: 5, dropouts: 0.3 } : {};
    return makeTape({
      width: 128,
      height: 64,
      length: 44,
      layout: '4:2:0',
      scan: 'progressive',
      speed: 1,
      ...VHS,
      ...burst,
      seed: n < 23 ? 1 : 2,
    }).picture(n);
  });
  return y4m('W128 H64', await Promise.all(pictures));
}

const logsOf = (rig) => rig.processes.map(({ log }) => log).join('');

test("a y4m is one machine's to the byte, whoever is killed on the way", async ({ rig }) => {
  rig.save('in.y4m', await wornTape());
  expect(await rig.retrace('restore in.y4m -o alone.y4m').ended).toMatchObject({ status: 0 });
  const redis = await rig.redis();

  // A worker and the submitter die in the middle of a task.
  const [first, submitter] = [rig.worker(), rig.submit('in.y4m -o out.y4m')];
  await first.says('frames 10:20: started');
  await Promise.all([first.stop(), submitter.stop()]);
  expect(await rig.status()).toMatchObject({
    workers: [],
    tapes: [{ output: rig.path('out.y4m'), waiting: 3, active: [{ kind: 'restore', span: [10, 20] }], failed: [] }],
  });
  expect(rig.files()).not.toContain('out.y4m');

  // Another worker takes the stalled task up, with no submitter to ask it. It is then held still.
  const second = await rig.worker().says('frames 10:20: started');
  second.child.kill('SIGSTOP');
  const again = await rig.submit('in.y4m -o out.y4m --record').says('Retrace found');

  // Redis forgets everything, and the disk spoils a segment.
  await redis.stop();
  await again.says('Lost Redis');
  fs.truncateSync(rig.path(rig.files().find((name) => /-0+-\w+\.segment$/.test(name))), 500);
  await rig.redis();
  second.child.kill('SIGCONT');

  expect(await again.ended).toMatchObject({ status: 0, log: expect.stringMatching(/resumed, with \d+ frames/) });
  expect(rig.read('out.y4m').equals(rig.read('alone.y4m'))).toBe(true);
  expect(JSON.parse(rig.read('out.y4m.retrace.json')).recipe.steps).toContainEqual(
    expect.objectContaining({ filter: 'repair_damage' }),
  );
  // The second worker neither analysed the tape nor missed any of the first's tables.
  expect(second.log).not.toContain('analysis');
  expect(rig.files()).toEqual(['alone.y4m', 'in.y4m', 'out.y4m', 'out.y4m.retrace.json']);
  await expect.poll(async () => (await rig.status()).tapes).toEqual([]);
  expect(logsOf(rig)).not.toContain('sesame');
});

/** An installation whose browser seems to lack H.264's High profile, as some machines' encoders do. */
function withoutHighProfile(folder) {
  const isSmall = (path) => !path.endsWith('.wasm');
  fs.cpSync('dist', join(folder, 'dist'), { recursive: true, filter: isSmall });
  for (const name of ['node_modules', 'package.json']) fs.symlinkSync(resolve(name), join(folder, name));
  const assets = join(folder, 'dist/studio/assets');
  const shim = `{ const supports = VideoEncoder.isConfigSupported.bind(VideoEncoder);
    VideoEncoder.isConfigSupported = async (config) => (config.codec.startsWith('avc1.42') ? supports(config) : {}); }`;
  for (const name of fs.readdirSync('dist/studio/assets')) {
    const [original, copy] = [resolve('dist/studio/assets', name), join(assets, name)];
    if (!isSmall(name)) fs.symlinkSync(original, copy);
    else if (/^worker-.*\.js$/.test(name)) fs.writeFileSync(copy, shim + fs.readFileSync(original, 'utf8'));
  }
  return [process.execPath, join(folder, 'dist/cli/retrace.js')];
}

test('an MP4 from two different encoders has every frame, and sound without a seam', async ({ rig }) => {
  // A quiet tone, in which a click would show, under a beep in each segment.
  const beeps = [0.5, 10.1, 19.9, 24];
  const sound = `0.1*sin(1382*t)+0.5*sin(6283*t)*(${beeps.map((time) => `between(t,${time},${time + 0.015})`).join('+')})`;
  const source = await ffmpeg(
    `-f lavfi -i testsrc2=s=96x64:r=5:d=25 -f lavfi -i aevalsrc='${sound}':s=16000:d=25 -c:v libx264 -qp 8 -pix_fmt yuv420p -c:a pcm_s16le in.mov`,
  );
  rig.save('in.mov', source);
  const redis = await rig.redis({ persistent: true });
  const queue = rig.queue();

  // The first worker gets the analysis and one segment.
  await queue.setGlobalRateLimit(2, 600_000);
  const [first, submitter] = [
    rig.worker({ command: withoutHighProfile(rig.base) }),
    rig.submit('in.mov -o out.mp4 --preset none'),
  ];
  await first.says('frames 0:50: done');
  await Promise.all([first.stop('SIGTERM'), submitter.stop()]);
  await queue.removeGlobalRateLimit();
  await queue.removeRateLimitKey();

  // The other tasks outlive a crash of Redis.
  await redis.stop();
  await rig.redis({ persistent: true });
  await rig.worker().says('frames 100:125: done');
  const setups = rig.files().flatMap((name) => /(\w+)\.segment$/.exec(name)?.[1] ?? []);
  expect([setups.length, new Set(setups).size]).toEqual([3, 2]);
  expect(await rig.submit('in.mov -o out.mp4 --preset none').ended).toMatchObject({ status: 0 });

  const file = rig.read('out.mp4');
  const { streams, frames } = await ffprobe(file, '-select_streams v -show_frames');
  expect(streams).toMatchObject([{ codec_tag_string: 'avc3', pix_fmt: 'yuv420p' }]);
  expect(frames.map(({ pts_time }) => Math.round(5 * pts_time))).toEqual([...Array(125).keys()]);
  const [before, after] = [await decodePictures(source), await decodePictures(file)];
  const size = before.length / 125;
  const errors = frames.map(
    (_, n) =>
      before
        .subarray(n * size, (n + 1) * size)
        .reduce((sum, sample, at) => sum + (sample - after[n * size + at]) ** 2, 0) / size,
  );
  expect(10 * Math.log10(255 ** 2 / Math.max(...errors))).toBeGreaterThan(38);

  const rate = Number((await ffprobe(file, '-select_streams a')).streams[0].sample_rate);
  const samples = await decodeSound(file);
  expect(beepTimes(samples, rate, 1)).toEqual(beeps.map((time) => expect.closeTo(time, 2.3)));
  for (const seam of [10, 20]) {
    const around = Array.from({ length: 0.06 * rate }, (_, k) => (seam - 0.03) * rate + k).map(Math.round);
    expect(Math.max(...around.map((at) => Math.abs(samples[at] - 0.1 * Math.sin((1382 * at) / rate))))).toBeLessThan(
      0.01,
    );
  }
});

test('a worker keeps to its roots and its version, and a task that keeps failing says why', async ({ rig }) => {
  for (const name of ['inside', 'inside-not']) fs.mkdirSync(rig.path(name));
  for (const name of ['inside/in.y4m', 'inside-not/in.y4m']) rig.save(name, flatTape(25));
  fs.symlinkSync(rig.path('inside-not/in.y4m'), rig.path('inside/link.y4m'));
  const before = rig.files();
  await rig.redis();

  // This worker, but not its browser, may write only files that are smaller than a segment.
  const browser = join(rig.base, 'browser');
  fs.writeFileSync(browser, '#!/bin/sh\nulimit -S -f "$(ulimit -H -f)"\nexec "$REAL_BROWSER" "$@"\n', { mode: 0o755 });
  const narrow = rig.worker({
    command: ['sh', '-c', 'cd inside && ulimit -S -f 16 && exec "$@"', 'sh', process.execPath, COMMAND],
    env: { RETRACE_BROWSER: browser, REAL_BROWSER: findBrowser() },
  });
  await narrow.says('takes tasks');
  const task = { retrace: JSON.parse(fs.readFileSync('package.json')).version, output: 'forged', kind: 'plan' };
  const folder = rig.path(`inside/../inside-not/${'0'.repeat(24)}.farm`);
  const forged = [{ ...task, retrace: '0.0.1' }, { ...task, folder }, { ...task, folder, kind: 'erase' }, 'nonsense'];
  await rig.queue().addBulk(forged.map((data) => ({ name: 'plan', data })));

  const outside = /every worker refuses it.* is outside this worker's roots/;
  await Promise.all(
    Object.entries({
      'inside-not/in.y4m -o inside/a.y4m': outside,
      'inside/link.y4m -o inside/b.y4m': outside,
      'inside/in.y4m -o inside-not/c.y4m': outside,
      'inside/in.y4m -o inside/d.y4m':
        /^inside\/d\.y4m: frames \d+:\d+ failed 3 times: .*larger than its disk allows.*\(worker /m,
    }).map(async ([line, cause]) => {
      expect(await rig.submit(`${line} --preset none`).ended).toMatchObject({
        status: 1,
        log: expect.stringMatching(cause),
      });
    }),
  );
  await expect.poll(rig.files).toEqual(before);
  const causes = async () =>
    (await rig.status()).tapes
      .filter(({ output }) => !output?.endsWith('.y4m'))
      .flatMap(({ failed }) => failed.map(({ cause }) => cause));
  const refusals = [
    /from Retrace 0\.0\.1, and this worker is/,
    outside,
    /not a task: kind is "erase"/,
    /not a task: retrace is missing/,
  ];
  await expect.poll(causes).toEqual(expect.arrayContaining(refusals.map((cause) => expect.stringMatching(cause))));

  // What one worker refuses, another does: here a whole folder, past a bad file.
  rig.save('inside-not/notes.avi', 'These are not pictures.');
  const wide = await rig.worker({ flags: ['--root', rig.folder] }).says('takes tasks');
  await expect.poll(async () => (await rig.status()).workers).toHaveLength(2);
  expect(await rig.submit('inside-not -o done --format y4m --preset none').ended).toMatchObject({
    status: 1,
    log: expect.stringMatching(/1 restored, 0 already done, 1 failed:\n.*notes\.avi: /),
  });
  expect(rig.read('done/in.y4m').toString('latin1').split('FRAME\n').slice(1)).toEqual(
    flatTape(25).toString('latin1').split('FRAME\n').slice(1),
  );

  // Asked to stop, a worker hands its task back at once, and a submitter withdraws its own.
  await narrow.stop('SIGTERM');
  rig.save('slow.json', JSON.stringify({ version: 1, steps: Array(300).fill({ filter: 'remove_grain', mode: 4 }) }));
  const submitter = rig.submit('inside/in.y4m -o slow.y4m --recipe slow.json');
  await wide.says('slow.y4m, frames 0:10: started');
  expect(await wide.stop('SIGTERM')).toMatchObject({ status: 143 });
  const slow = async () => (await rig.status()).tapes.find(({ output }) => output === rig.path('slow.y4m'));
  expect(await slow()).toMatchObject({ waiting: 3, active: [], failed: [] });
  expect(await submitter.stop('SIGINT')).toMatchObject({ status: 130 });
  expect(await slow()).toBeUndefined();
});

test('without Redis the commands say how to start one, and no slip shows a password', async ({ rig }) => {
  rig.save('in.y4m', flatTape(1));
  await rig.redis();
  const closed = await freePort();
  const absent = `redis://:sesame@127.0.0.1:${closed}`;
  const advice = `Start one with "redis-server --port ${closed}"`;
  for (const [line, status, words] of [
    [`work --redis ${absent}`, 1, advice],
    [`restore in.y4m -o out.y4m --redis ${absent}`, 1, advice],
    [`status --redis ${absent}`, 1, advice],
    [`status --redis redis://:sesame@127.0.0.1:${rig.port}`, 1, 'wants another password'],
    [`status --redis redis://:${PASSWORD}@127.0.0.1:${rig.port}`, 2, 'percent-encoded'],
    [`status --redis ${rig.url} --reddis=${rig.url}`, 2, 'unknown option'],
    [`restore ${rig.url} -o out.y4m --redis ${rig.url}`, 1, 'no such file'],
  ]) {
    const result = await rig.retrace(`farm ${line}`, { RETRACE_DEBUG: '1' }).ended;
    expect({ line, ...result }).toMatchObject({ line, status, log: expect.stringContaining(words) });
  }
  expect(logsOf(rig)).not.toContain('sesame');
  expect(rig.files()).toEqual(['in.y4m']);
});
