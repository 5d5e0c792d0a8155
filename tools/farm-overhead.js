// Times a plain `restore` beside farms of one and two workers on this machine, and weighs a waiting task in Redis.
// Linux only. Usage, after `npm run build`: node tools/farm-overhead.js CAPTURE [options of restore]
import { spawn } from 'node:child_process';
import console from 'node:console';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { loadavg, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { performance } from 'node:perf_hooks';
import process from 'node:process';
import { clearInterval, setInterval } from 'node:timers';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';

const TICKS_PER_SECOND = 100;
const COMMAND = join(import.meta.dirname, '../dist/cli/retrace.js');

const [capture, ...options] = process.argv.slice(2);
const input = fs.realpathSync(capture);
const folder = fs.mkdtempSync(join(tmpdir(), 'retrace-'));
const children = [];

function start(program, ...args) {
  const child = spawn(program, args);
  let log = '';
  for (const output of [child.stdout, child.stderr]) output.on('data', (text) => (log += text));
  const ended = once(child, 'close');
  const says = async (words) => {
    while (!log.includes(words)) if (await Promise.race([ended, sleep(20)])) break;
    if (!log.includes(words)) throw new Error(log);
  };
  const stop = () => (child.kill(), ended);
  children.push(stop);
  return { says, stop };
}

const retrace = (...args) => start(process.execPath, COMMAND, ...args);

/** Notes the processor time of each process below this one. A browser's are not all waited for, so `time` misses some. */
function sample(ticks) {
  const family = new Set([String(process.pid)]);
  const all = fs.readdirSync('/proc').flatMap((pid) => {
    try {
      const fields = fs
        .readFileSync(`/proc/${parseInt(pid)}/stat`, 'utf8')
        .split(') ')
        .at(-1)
        .split(' ');
      return [{ pid, parent: fields[1], used: Number(fields[11]) + Number(fields[12]) }];
    } catch {
      return [];
    }
  });
  // A Set's loop also visits what is added on the way.
  for (const member of family) {
    for (const { pid, used } of all.filter(({ parent }) => parent === member)) {
      family.add(pid);
      ticks.set(pid, used);
    }
  }
  return [...ticks.values()].reduce((sum, used) => sum + used, 0) / TICKS_PER_SECOND;
}

async function measure(name, work) {
  const ticks = new Map();
  const [started, before] = [performance.now(), sample(ticks)];
  const timer = setInterval(() => sample(ticks), 250);
  await work().finally(() => clearInterval(timer));
  const [wall, cpu] = [(performance.now() - started) / 1000, sample(ticks) - before];
  console.log(
    `${name}: ${wall.toFixed(1)} s, ${cpu.toFixed(1)} s of processor time, at a load of ${loadavg()[0].toFixed(1)}`,
  );
}

const probe = createServer().listen(0, '127.0.0.1');
await once(probe, 'listening');
const { port } = probe.address();
await once(probe.close(), 'close');
const farm = (...args) => retrace('farm', ...args, '--redis', `redis://127.0.0.1:${port}`);
const job = (name) => [input, '-o', join(folder, `${name}.mp4`), ...options];

try {
  await start('redis-server', '--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', folder).says(
    'Ready to accept',
  );
  await measure('restore', () => retrace('restore', ...job('alone')).says('Wrote'));
  for (const count of [1, 2]) {
    let workers;
    await measure(`farm of ${count}`, async () => {
      workers = Array.from({ length: count }, () => farm('work', '--root', folder, dirname(input)));
      await farm('restore', ...job(count)).says('Wrote');
    });
    await Promise.all(workers.map((worker) => worker.stop()));
  }

  // With no worker, the first task stays in the queue. Its copies show what each costs, with its place in the list.
  await farm('restore', ...job('waiting')).says('No worker');
  const redis = new Redis(port, '127.0.0.1');
  const used = async () => Number(/used_memory:(\d+)/.exec(await redis.info('memory'))[1]);
  const [[id], empty] = [await redis.lrange('bull:retrace:wait', 0, 0), await used()];
  for (let copy = 0; copy < 2000; copy++) {
    await redis.copy(`bull:retrace:${id}`, `bull:retrace:${id}-${copy}`);
    await redis.lpush('copies', `${id}-${copy}`);
  }
  console.log(
    `Redis: ${(empty / 1e6).toFixed(1)} MB, and ${Math.round(((await used()) - empty) / 2000)} bytes for each waiting task`,
  );
  redis.disconnect();
} finally {
  for (const stop of children.reverse()) await stop();
  fs.rmSync(folder, { recursive: true });
}
