import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandLine, shellWord } from './command-line.ts';

const wordsOf = (line) =>
  String(execFileSync('sh', ['-c', `retrace() { printf '%s\\0' "$@"; }; ${line}`]))
    .split('\0')
    .slice(0, -1);

test.skipIf(process.platform === 'win32')('any text reaches the command as it is', () => {
  const unit = fc.constantFrom(...`'"\\$\`!*?~#&;|<>(){}[]=% \n\r\t\x1b\x7f\x85-aé📼`);
  const texts = fc.sample(fc.string({ unit, maxLength: 8 }), { seed: 1, numRuns: 300 });
  const line = `retrace ${texts.map(shellWord).join(' ')}`;
  expect(wordsOf(line)).toEqual(texts);
  expect([...'\r\t\x1b\x7f'].filter((control) => line.includes(control))).toEqual([]);
});

test('the line has the files, the options and the recipe', () => {
  const recipe = { version: 1, steps: [{ filter: 'expr', expr: 'x $a *' }] };
  const order = { container: 'mp4', recipe, range: [2, 9], before_after: true, sound_offset: -40 };
  expect(commandLine({ inputs: ['-a.avi', 'b c.avi'], output: '-a.mp4', order, more: { scorer: 'clip' } })).toBe(
    "retrace restore ./-a.avi --append 'b c.avi' -o ./-a.mp4 --range 2:9 --before-after --sound-offset=-40 " +
      `--scorer clip --recipe '${JSON.stringify(recipe)}'`,
  );
});
