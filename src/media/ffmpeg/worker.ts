import createFFmpegCore, { type FFmpegCore } from '@ffmpeg/core';
import wasmUrl from '@ffmpeg/core/wasm?url';
import { expose, transfer } from 'comlink';

/** Files by name, in the folder where ffmpeg runs. */
export type Files = Record<string, Uint8Array<ArrayBuffer>>;

export interface Outcome {
  /** ffmpeg's exit status, or -1 if it crashed. */
  readonly status: number;
  readonly log: readonly string[];
  /** Those that it wrote. */
  readonly files: Partial<Files>;
}

/** Each run leaks some of the stack, and an instance dies after about 165. */
const RUNS_PER_INSTANCE = 50;
const LONGEST_LOG = 10_000;

const compiled = fetch(wasmUrl).then(async (response) => WebAssembly.compile(await response.arrayBuffer()));
let current: { core: FFmpegCore; runs: number } | undefined;

async function instantiate(): Promise<FFmpegCore> {
  const module = await compiled;
  const core = await new Promise<FFmpegCore>((resolve, reject) => {
    createFFmpegCore({
      instantiateWasm: (imports, receive) =>
        WebAssembly.instantiate(module, imports).then((instance) => receive(instance, module), reject),
    }).then(resolve, reject);
  });
  core.FS.mkdir('/run');
  core.FS.chdir('/run');
  return core;
}

/** Calls must not overlap. */
async function run(args: readonly string[], inputs: Files): Promise<Outcome> {
  current ??= { core: await instantiate(), runs: 0 };
  const { core } = current;
  const log: string[] = [];
  core.setLogger(({ message }) => log.length < LONGEST_LOG && log.push(message));
  for (const [name, bytes] of Object.entries(inputs)) core.FS.writeFile(name, bytes);

  let status = -1;
  try {
    core.reset();
    status = core.exec('-hide_banner', '-nostats', ...args);
  } catch (error) {
    log.push(String(error));
  }

  const files: Files = {};
  for (const name of core.FS.readdir('.').filter((entry) => !entry.startsWith('.'))) {
    if (!(name in inputs)) files[name] = core.FS.readFile(name);
    core.FS.unlink(name);
  }
  if (status !== 0 || ++current.runs === RUNS_PER_INSTANCE) current = undefined;
  const buffers = Object.values(files).map(({ buffer }) => buffer);
  return transfer({ status, log, files }, buffers);
}

export type Run = typeof run;
expose(run);
