import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from '@playwright/test';

const COMMAND = resolve('dist/cli/retrace.js');
const HEADER = 'YUV4MPEG2 W64 H48 F25:1 Ip A1:1 C420mpeg2\n';
const FRAME_BYTES = (64 * 48 * 3) / 2;
const SLOW_RECIPE = { version: 1, steps: Array(200).fill({ filter: 'remove_grain', mode: 4 }) };

/** The command's working folder, and its folder for temporary files. */
let folder, temporary;

test.beforeEach(() => {
  [folder, temporary] = [0, 1].map(() => fs.mkdtempSync(join(tmpdir(), 'retrace-')));
  save('in.y4m', tape(6));
});

test.afterEach(() => {
  for (const path of [folder, temporary]) fs.rmSync(path, { recursive: true });
});

/** Frame n is flat, at level 100 + n. */
function tape(length) {
  const frames = Array.from({ length }, (_, n) => [Buffer.from('FRAME\n'), Buffer.alloc(FRAME_BYTES, 100 + n)]);
  return Buffer.concat([Buffer.from(HEADER), ...frames.flat()]);
}

const save = (name, content) => fs.writeFileSync(join(folder, name), content);
const read = (name) => fs.readFileSync(join(folder, name));
const files = () => fs.readdirSync(folder).sort();
const jsonLines = (output) => output.trim().split('\n').map(JSON.parse);

/** The level of each frame in a y4m file. */
function levels(name) {
  const [, ...frames] = read(name).toString('latin1').split('FRAME\n');
  expect(frames.every((frame) => frame.length === FRAME_BYTES)).toBe(true);
  return frames.map((frame) => frame.charCodeAt(0));
}

function start(args, env = {}) {
  const child = spawn(process.execPath, [COMMAND, ...args], {
    cwd: folder,
    // Playwright forces colour, and Node warns of that where the user has turned colour off.
    env: { ...process.env, FORCE_COLOR: undefined, TMPDIR: temporary, ...env },
  });
  const ended = Promise.all([once(child, 'exit'), text(child.stdout), text(child.stderr)]);
  return { child, ended: ended.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })) };
}

const retrace = (...args) => start(args).ended;

/** The processes of this test's browser, whose profile is in its temporary folder. */
function browserProcesses() {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
  return lines.filter((line) => line.includes(temporary)).map((line) => ({ pid: parseInt(line), line }));
}

test('restore writes a range of frames, whatever the files are called', async () => {
  const name = `-Noël's #1 100% $(tape) & {bar}; 日本`;
  save(`${name}.mp4`, tape(6));
  const result = await retrace('restore', `./${name}.mp4`, '-o', `./${name}.Y4M`, '--preset=none', '--range=2:5');
  expect(result).toMatchObject({ status: 0, stdout: '' });
  expect(levels(`${name}.Y4M`)).toEqual([102, 103, 104]);
  expect(files()).toEqual([`${name}.Y4M`, `${name}.mp4`, 'in.y4m']);
  expect(fs.readdirSync(temporary)).toEqual([]);
});

test('restore replaces an output only when told to, and the capture never', async () => {
  save('out.y4m', 'earlier');
  const restore = (...args) => retrace('restore', 'in.y4m', '--preset=none', ...args);
  expect(await restore('-o', 'out.y4m')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^out\.y4m: the file exists/),
  });
  expect(read('out.y4m').toString()).toBe('earlier');
  expect(await restore('-o', './in.y4m', '--overwrite')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/the capture itself/),
  });
  expect(read('in.y4m')).toEqual(tape(6));
  expect(await restore('-o', 'out.y4m', '--overwrite')).toMatchObject({ status: 0 });
  expect(levels('out.y4m')).toHaveLength(6);
});

test('restore takes a folder, goes on past a bad file, keeps records, and skips what is done', async () => {
  fs.mkdirSync(join(folder, 'tapes/1994'), { recursive: true });
  save('tapes/1994/cut.y4m', tape(4).subarray(0, -10));
  save('tapes/bad.avi', 'These are not pictures.');
  save('tapes/cover.jpg', '');
  const args = ['restore', 'tapes', 'in.y4m', '-o', 'done', '--format=y4m', '--preset=none', '--record'];
  expect(await retrace(...args)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /cover\.jpg.*\n2 restored \(1 with warnings\), 0 already done, 1 failed:\n +tapes.bad\.avi: /,
    ),
  });
  expect([levels('done/1994/cut.y4m').length, levels('done/in.y4m').length]).toEqual([3, 6]);
  const sha256 = (name) => createHash('sha256').update(read(name)).digest('hex');
  expect(JSON.parse(read('done/1994/cut.y4m.retrace.json'))).toMatchObject({
    sources: [{ name: 'cut.y4m', sha256: sha256('tapes/1994/cut.y4m') }],
    output: { sha256: sha256('done/1994/cut.y4m'), frames: 3 },
    recipe: { version: 1, steps: [] },
    warnings: [expect.stringContaining('cut short')],
  });

  // With nothing left to do, no browser is needed.
  fs.rmSync(join(folder, 'tapes/bad.avi'));
  expect(await start(args, { RETRACE_BROWSER: 'absent' }).ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/0 restored, 2 already done, 0 failed\.\n$/),
  });
  // A capture is not its own finished output.
  expect(await retrace('restore', 'in.y4m', '-o', '.', '--format=y4m')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/the capture itself/),
  });
});

test('a wrong command line has status 2, and says what is wrong', async () => {
  const restore = 'restore in.y4m -o out.y4m';
  for (const [line, complaint] of [
    ['restor', 'Did you mean restore?'],
    ['restore in.y4m', '--output'],
    ['restore in.y4m -o out.gif', 'ends in .mp4'],
    [`${restore} --range 5:2`, 'the lower one first'],
    [`${restore} --codec av1`, 'only to .mp4'],
    ['restore in.y4m -o out.mp4 --quality small --bitrate 8M', 'Give one of them'],
    [`${restore} --depth 9`, 'must be 8, 10 or 16'],
    [`${restore} --preset fast --recipe steps.json`, 'Give one of them'],
    ['studio --port 70000', '65535'],
  ]) {
    const { status, stdout, stderr } = await retrace(...line.split(' '));
    expect({ line, status, stdout }).toEqual({ line, status: 2, stdout: '' });
    expect(stderr).toContain(complaint);
  }
  expect(await retrace('restore', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--range <from:to>/),
  });
});

test('a failed job has status 1, names its file in one line, and leaves nothing', async () => {
  save('notes.mp4', 'These are not pictures.');
  save('typo.json', JSON.stringify({ version: 1, steps: [{ filter: 'bwdiff' }] }));
  save('huge.json', ' '.repeat(2 ** 21));
  const before = files();
  for (const [line, message, env] of [
    ['absent.mp4', /^absent\.mp4: no such file/],
    ['two\nlines\x1b[2J.mp4', /^two\\x0alines\\x1b\[2J\.mp4: /],
    ['notes.mp4', /^notes\.mp4: /],
    ['in.y4m --recipe typo.json', /^typo\.json: Step 1.*"bwdif"/],
    ['in.y4m --recipe huge.json', /^huge\.json: .*1 MB/],
    ['in.y4m', /RETRACE_BROWSER is "absent"/, { RETRACE_BROWSER: 'absent' }],
    ['in.y4m', /did not start/, { RETRACE_BROWSER: process.execPath }],
  ]) {
    const { status, stderr } = await start(['restore', ...line.split(' '), '-o', 'out.y4m'], env).ended;
    expect(stderr).toMatch(message);
    expect([status, stderr.trim().split('\n').length, files()]).toEqual([1, 1, before]);
  }
});

test('batch reads files as Windows saves them, and goes on after a failed job', async () => {
  const saveAsWindows = (name, json) =>
    save(name, Buffer.from(`\ufeff${JSON.stringify(json, null, 2).replaceAll('\n', '\r\n')}`, 'utf16le'));
  fs.mkdirSync(join(folder, 'jobs'));
  saveAsWindows('jobs/steps.json', { version: 1, steps: [{ filter: 'remove_grain', mode: 4 }] });
  saveAsWindows('jobs/all.json', [
    { input: 'steps.json', output: 'a.y4m' },
    { input: '../in.y4m', output: 'b.y4m', overwite: true },
    { input: '../in.y4m', output: 'c.y4m', recipe: 'steps.json', range: [1, 3], depth: null },
    { input: '../in.y4m', output: 'd.y4m', recipe: { version: 1, steps: [] } },
  ]);
  const { status, stdout } = await retrace('batch', 'jobs/all.json');
  expect(jsonLines(stdout)).toMatchObject([
    { output: 'a.y4m', ok: false, error: expect.stringMatching(/steps\.json/) },
    { output: 'b.y4m', ok: false, error: expect.stringMatching(/"overwite".*"overwrite"/) },
    { output: 'c.y4m', ok: true, frames: 2, seconds: expect.any(Number) },
    { output: 'd.y4m', ok: true, frames: 6 },
  ]);
  expect([status, levels('jobs/c.y4m')]).toEqual([1, [101, 102]]);
});

test('probe, analyze and filters print JSON', async () => {
  const printed = async (...args) => JSON.parse((await retrace(...args)).stdout);
  expect(await printed('probe', 'in.y4m')).toMatchObject({ video: { width: 64, height: 48, frames: 6 }, audio: [] });
  expect(await printed('analyze', 'in.y4m')).toMatchObject({ scan: 'progressive', recipe: { version: 1 } });
  expect(await printed('filters')).toContainEqual(expect.objectContaining({ name: 'bwdif' }));
});

test('--medium overrides the analysis, and is recorded', async () => {
  const mediumOf = async (...args) => JSON.parse((await retrace('analyze', 'in.y4m', ...args)).stdout).medium;
  expect([await mediumOf(), await mediumOf('--medium', 'analogue')]).toEqual(['digital', 'analogue']);
  await retrace('restore', 'in.y4m', '-o', 'out.y4m', '--preset', 'fast', '--medium', 'analogue', '--record');
  const { options, recipe } = JSON.parse(read('out.y4m.retrace.json'));
  expect([options.medium, recipe.steps.map(({ filter }) => filter)]).toEqual(['analogue', ['denoise']]);

  const misspelt = await retrace('analyze', 'in.y4m', '--medium', 'analog');
  expect(misspelt).toMatchObject({ status: 2, stderr: expect.stringContaining('Did you mean "analogue"?') });
  const unused = await retrace('restore', 'in.y4m', '-o', 'a.y4m', '--medium', 'digital', '--recipe', 'steps.json');
  expect(unused).toMatchObject({ status: 2, stderr: expect.stringContaining('a recipe has its own steps') });
});

test('the built studio carries its policy, for hosts that send no header', async ({ request }) => {
  expect(await (await request.get('/')).text()).toContain('<meta http-equiv="Content-Security-Policy"');
});

test.describe('in the middle of a job', () => {
  test.skip(process.platform === 'win32', 'Windows cannot send a signal to one process.');

  async function startSlowBatch(env) {
    save('long.y4m', tape(2000));
    const jobs = [
      { input: 'in.y4m', output: 'first.y4m', preset: 'none' },
      { input: 'long.y4m', output: 'slow.y4m', recipe: SLOW_RECIPE },
      { input: 'in.y4m', output: 'last.y4m', preset: 'none' },
    ];
    save('jobs.json', JSON.stringify(jobs));
    const run = start(['batch', 'jobs.json'], env);
    await expect.poll(() => files().join(), { intervals: [100] }).toMatch(/slow\.y4m[^,]*\.part/);
    return run;
  }

  for (const [signal, status] of Object.entries({ SIGINT: 130, SIGTERM: 143 })) {
    test(`${signal} leaves no browser and no temporary file`, async () => {
      const { child, ended } = await startSlowBatch();
      expect(browserProcesses()).not.toEqual([]);
      child.kill(signal);
      const result = await ended;
      expect([result.status, jsonLines(result.stdout).length]).toEqual([status, 1]);
      expect(files()).toEqual(['first.y4m', 'in.y4m', 'jobs.json', 'long.y4m']);
      expect(fs.readdirSync(temporary)).toEqual([]);
      await expect.poll(browserProcesses).toEqual([]);
    });
  }

  test('after kill -9 the same command resumes, and until then a second export is refused', async () => {
    const frames = tape(80).toString('latin1').replace('F25:1', 'F1:1');
    save('long.y4m', Buffer.from(frames, 'latin1'));
    save('steps.json', JSON.stringify({ version: 1, steps: SLOW_RECIPE.steps.slice(0, 10) }));
    const args = ['restore', 'long.y4m', '-o', 'out.y4m', '--recipe', 'steps.json'];
    const { child, ended } = start(args);
    const everything = () => fs.readdirSync(folder, { recursive: true }).join();
    await expect.poll(everything, { intervals: [10], timeout: 90_000 }).toContain('.segment');
    child.kill('SIGSTOP');
    expect(await retrace(...args)).toMatchObject({ status: 1, stderr: expect.stringMatching(/another export/) });
    for (const { pid } of [child, ...browserProcesses().filter(({ line }) => !line.includes('--type='))]) {
      process.kill(pid, 'SIGKILL');
    }
    await ended;
    expect(files()).not.toContain('out.y4m');

    expect(await retrace(...args)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/resumed, with \d0 frames/),
    });
    expect(levels('out.y4m')).toEqual(Array.from({ length: 80 }, (_, n) => 100 + n));
    expect(files()).toEqual(['in.y4m', 'long.y4m', 'out.y4m', 'steps.json']);
  });

  test('a crashed page fails its job alone', async () => {
    const { ended } = await startSlowBatch();
    for (const { pid, line } of browserProcesses()) if (line.includes('--type=renderer')) process.kill(pid, 'SIGKILL');
    expect(jsonLines((await ended).stdout)).toMatchObject([
      { ok: true },
      { ok: false, error: expect.stringMatching(/^long\.y4m: the browser stopped/) },
      { ok: true },
    ]);
    expect(files()).toEqual(['first.y4m', 'in.y4m', 'jobs.json', 'last.y4m', 'long.y4m']);
  });

  test('a page that hangs fails its job alone', async () => {
    const { ended } = await startSlowBatch({ RETRACE_HANG_MINUTES: '0.15' });
    for (const { pid, line } of browserProcesses()) if (line.includes('--type=renderer')) process.kill(pid, 'SIGSTOP');
    expect(jsonLines((await ended).stdout)).toMatchObject([
      { ok: true },
      { ok: false, error: expect.stringMatching(/^long\.y4m: the browser made no progress in 0.15 minutes/) },
      { ok: true },
    ]);
    await expect.poll(browserProcesses).toEqual([]);
  });
});
