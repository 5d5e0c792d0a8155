// VMAF, from the user's own ffmpeg. It is handed the pictures that Retrace decoded, so all metrics pair the same frames.
import { execFile, spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import type { Scope } from '../../engine/comparison/comparison.ts';
import { Refusal } from '../../graph/refusal.ts';

const ADVICE = "Name an ffmpeg that has libvmaf with --ffmpeg. PyPI's imageio-ffmpeg holds one.";
const PATIENCE_MS = 20_000;
/** libvmaf crashes on a picture with a side this short. */
const TOO_SHORT = 16;
const LOG = 'vmaf.csv';

/** The command as it is run from any folder. It throws a `Refusal` that says how to get one with libvmaf. */
export async function findFfmpeg(given = 'ffmpeg'): Promise<string> {
  const command = basename(given) === given ? given : resolve(given);
  const listing = promisify(execFile)(command, ['-hide_banner', '-filters'], { timeout: PATIENCE_MS });
  const { stdout } = await listing.catch(() => {
    throw new Refusal(`${given} was not found, or did not run. ${ADVICE}`);
  });
  if (!/\slibvmaf\s/.test(stdout)) throw new Refusal(`${given} was built without libvmaf. ${ADVICE}`);
  return command;
}

/** Each input frame is a picture above its reference. VMAF reads only luma, but its filter takes no gray. */
function argumentsFor({ width, height, depth }: Scope): string[] {
  const format = depth > 8 ? `yuv444p${depth}le` : 'yuv444p';
  const graph = [
    'split[top][bottom]',
    '[top]crop=iw:ih/2:0:0[picture]',
    '[bottom]crop=iw:ih/2:0:ih/2[reference]',
    `[picture][reference]libvmaf=log_fmt=csv:log_path=${LOG}:n_threads=${availableParallelism()}`,
  ];
  const input = ['-f', 'rawvideo', '-pixel_format', format, '-video_size', `${width}x${2 * height}`, '-i', 'pipe:0'];
  return ['-v', 'error', ...input, '-lavfi', graph.join(';'), '-f', 'null', '-'];
}

/** One run of ffmpeg. */
export class Vmaf {
  private readonly folder;
  private readonly child;
  /** Resolves when ffmpeg has ended: with the reason, if it failed. */
  private readonly failure: Promise<string | undefined>;
  private frames = 0;

  constructor(
    command: string,
    private readonly scope: Scope,
  ) {
    this.folder = mkdtempSync(join(tmpdir(), 'retrace-vmaf-'));
    const child = spawn(command, argumentsFor(scope), { cwd: this.folder, stdio: ['pipe', 'ignore', 'pipe'] });
    // A broken pipe means that ffmpeg has ended, and its own words say why.
    child.stdin.on('error', () => undefined);
    const ending = new Promise((settle) =>
      child.on('error', settle).on('exit', (code, signal) => settle(signal ?? code)),
    );
    this.failure = Promise.all([ending, text(child.stderr)]).then(([end, said]) =>
      end === 0 ? undefined : said.trim().split('\n')[0] || `it ended with ${String(end)}`,
    );
    this.child = child;
    process.on('exit', this.close);
  }

  /** Takes the luma of a picture and of its reference, and waits while ffmpeg is behind. */
  async add(luma: readonly Uint8Array[]): Promise<void> {
    this.frames++;
    const frame = Buffer.concat(luma, 3 * 2 * luma[0].length);
    await new Promise((written) => this.child.stdin.write(frame, written));
  }

  /** Each frame's score. */
  async scores(): Promise<number[]> {
    this.child.stdin.end();
    const failure = await this.failure;
    if (Math.min(this.scope.width, this.scope.height) <= TOO_SHORT) {
      throw new Refusal(`VMAF needs pictures larger than ${TOO_SHORT}x${TOO_SHORT}.`);
    }
    if (failure) throw new Refusal(`ffmpeg failed (${failure}).`);
    const log = readFileSync(join(this.folder, LOG), { encoding: 'utf8', flag: 'a+' });
    const [heading, ...rows] = log.trim().split(/\r?\n/);
    const column = heading.split(',').indexOf('vmaf');
    const scores = rows.map((row) => parseFloat(row.split(',')[column])).filter(Number.isFinite);
    if (scores.length === this.frames) return scores;
    throw new Refusal(`ffmpeg scored ${scores.length} of ${this.frames} frames. ${ADVICE}`);
  }

  readonly close = (): void => {
    process.off('exit', this.close);
    this.child.kill('SIGKILL');
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  };
}
