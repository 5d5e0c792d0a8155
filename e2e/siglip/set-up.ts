// Exports SigLIP and asks transformers for its answers, unless the cache has them. Only then is Python needed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLEAN_PROMPTS, PROMPTS } from '../../src/analysis/damage/clip/choice.ts';
import { CACHE } from './cache.ts';

const REQUIREMENTS = 'tools/requirements-siglip.txt';
const EXPECTED_SCRIPT = 'tools/siglip_expected.py';

function run(command, args, input) {
  const { status, signal, error } = spawnSync(command, args, { input, stdio: ['pipe', 'inherit', 'inherit'] });
  if (status === 0) return;
  throw new Error(
    `"${command} ${args.join(' ')}" failed: ${error?.message ?? signal ?? `status ${status}`}. ` +
      `RETRACE_PYTHON can name a Python that has the packages of ${REQUIREMENTS}.`,
  );
}

function installPython() {
  const venv = join(CACHE, 'venv');
  const isWindows = process.platform === 'win32';
  const python = join(venv, isWindows ? 'Scripts/python.exe' : 'bin/python');
  run(isWindows ? 'python' : 'python3', ['-m', 'venv', venv]);
  run(python, ['-m', 'pip', 'install', '--requirement', REQUIREMENTS]);
  return python;
}

export default function setUp(project) {
  mkdirSync(CACHE, { recursive: true });
  let python = process.env.RETRACE_PYTHON;
  const runPython = (args, input) => run((python ||= installPython()), args, input);

  const model = join(CACHE, 'siglip');
  const files = ['tokenizer.json', 'text_model.onnx', 'vision_model.onnx'];
  if (!files.every((name) => existsSync(join(model, name)))) runPython(['tools/export_siglip.py', model]);

  const prompts = JSON.stringify({ damage: PROMPTS, clean: CLEAN_PROMPTS });
  const hash = createHash('sha256').update(prompts).update(readFileSync(EXPECTED_SCRIPT)).digest('hex');
  const expected = join(CACHE, `siglip-expected-${hash.slice(0, 12)}.json`);
  if (!existsSync(expected)) runPython([EXPECTED_SCRIPT, expected], prompts);

  project.provide('siglip', { model, expected });
}
