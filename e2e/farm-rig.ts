// Real processes for the farm's tests: a Redis of their own on a free loopback port, workers and submitters.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test as base } from '@playwright/test';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';

export const COMMAND = resolve('dist/cli/retrace.js');
export const PASSWORD = 'open/sesame#42';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

class Process {
  stdout = '';
  /** Both of its outputs. */
  log = '';

  constructor([program, ...args], options) {
    this.child = spawn(program, args, options);
    this.child.stdout.on('data', (text) => (this.stdout += text));
    for (const output of [this.child.stdout, this.child.stderr]) {
      output.on('data', (text) => this.child.emit('log', (this.log += text)));
    }
    this.ended = once(this.child, 'close').then(([status]) => ({ status, stdout: this.stdout, log: this.log }));
  }

  /** Resolves as soon as its log has the words. */
  async says(words) {
    while (!this.log.includes(words)) {
      const end = await Promise.race([once(this.child, 'log').then(() => undefined), this.ended]);
      if (end && !this.log.includes(words)) throw new Error(`It ended without "${words}":\n${this.log}`);
    }
    return this;
  }

  stop(signal = 'SIGKILL') {
    this.child.kill(signal);
    return this.ended;
  }
}

class Rig {
  readonly base = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'retrace-')));
  /** The shared storage, which is every command's working folder. */
  readonly folder = join(this.base, 'storage');
  readonly processes = [];
  #clients = [];

  constructor(readonly port) {
    fs.mkdirSync(this.folder);
    this.url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  }

  path = (name) => join(this.folder, name);
  save = (name, content) => fs.writeFileSync(this.path(name), content);
  read = (name) => fs.readFileSync(this.path(name));
  files = () => fs.readdirSync(this.folder, { recursive: true }).sort();

  start(words, env = {}) {
    // Playwright forces colour, and Node warns of that where the user has turned colour off.
    const own = { FORCE_COLOR: undefined, RETRACE_REDIS: undefined, TMPDIR: this.base };
    const started = new Process(words, { cwd: this.folder, env: { ...process.env, ...own, ...env } });
    this.processes.push(started);
    return started;
  }

  retrace = (line, env = {}) => this.start([process.execPath, COMMAND, ...line.split(' ')], env);
  submit = (line) => this.retrace(`farm restore ${line} --redis ${this.url} --task-seconds 1`);
  status = async () => JSON.parse((await this.retrace('farm status', { RETRACE_REDIS: this.url }).ended).stdout);

  worker({ command = [process.execPath, COMMAND], flags = [], env = {} } = {}) {
    return this.start([...command, 'farm', 'work', '--redis', this.url, '--stall-seconds', '3', ...flags], env);
  }

  /** Without persistence, it comes back empty. */
  redis({ persistent = false } = {}) {
    const place = ['--bind', '127.0.0.1', '--port', String(this.port), '--dir', this.base, '--requirepass', PASSWORD];
    const keeping = ['--save', '', '--appendonly', persistent ? 'yes' : 'no', '--appendfsync', 'always'];
    return this.start(['redis-server', ...place, ...keeping]).says('Ready to accept connections');
  }

  /** The queue, as another program would see it. */
  queue() {
    const connection = new Redis({
      host: '127.0.0.1',
      port: this.port,
      password: PASSWORD,
      maxRetriesPerRequest: null,
    });
    this.#clients.push(connection);
    return new Queue('retrace', { connection }).on('error', () => undefined);
  }

  async close() {
    for (const client of this.#clients) client.disconnect();
    await Promise.all(this.processes.map((each) => each.stop()));
    // The browsers of killed workers, whose profiles are in this rig's folder.
    const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
    for (const line of lines.filter((each) => each.includes(`--user-data-dir=${this.base}/`))) {
      try {
        process.kill(parseInt(line), 'SIGKILL');
      } catch {
        // It has ended by itself.
      }
    }
    fs.rmSync(this.base, { recursive: true, maxRetries: 10 });
  }
}

export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async rig({}, use, info) {
    const rig = new Rig(await freePort());
    await use(rig);
    if (info.status !== info.expectedStatus)
      for (const { child, log } of rig.processes) console.log(child.spawnargs.join(' '), '\n', log);
    await rig.close();
  },
});
