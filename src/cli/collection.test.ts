import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { collect, isCollection } from './collection.ts';

let root;
const at = (name) => join(root, name);

beforeEach(() => {
  root = fs.mkdtempSync(join(tmpdir(), 'retrace-test-'));
  return () => fs.rmSync(root, { recursive: true });
});

function make(...names) {
  for (const path of names.map(at)) {
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, '');
  }
}

const outputs = (inputs, folder) =>
  collect(inputs.map(at), at(folder), 'mp4').captures.map(({ output }) =>
    relative(at(folder), output).replaceAll('\\', '/'),
  );

test('keeps the tree, in natural order, and leaves out what is no capture or is its own work', () => {
  make(
    'in/tape 10.AVI',
    'in/tape 2.mov',
    'in/1994/a.b.vob',
    'in/cover.jpg',
    'in/._tape 2.mov',
    'in/done/old.mp4',
    'in/x.mp4.0123abcd.part/x.mp4',
  );
  expect(outputs(['in'], 'in/done')).toEqual(['1994/a.b.mp4', 'tape 2.mp4', 'tape 10.mp4']);
  expect(collect([at('in')], at('in/done'), 'mp4').others).toEqual([at('in/cover.jpg')]);
});

test('takes a named file whatever it is called, and once', () => {
  expect(outputs(['capture', 'absent.bin', 'capture'], 'out')).toEqual(['capture.mp4', 'absent.mp4']);
});

test('never gives two captures one output', () => {
  make('in/a.avi', 'in/A.mov', 'other/a.avi');
  expect(outputs(['in'], 'out')).toEqual(['a.avi.mp4', 'A.mov.mp4']);
  expect(() => outputs(['in', 'other'], 'out')).toThrow('would both become');
  expect(() => outputs(['in'], 'other/../in')).toThrow('Choose another folder');
});

test('tells an output folder from a file', () => {
  make('in/a.avi');
  const cases = [
    [['a'], 'b.mp4'],
    [[at('in')], 'b.mp4'],
    [['a'], 'b.gif'],
    [['a'], 'b/'],
    [['a'], root],
    [[at('in')], 'b'],
    [['a', 'b'], 'c'],
  ];
  expect(cases.map((args) => isCollection(...args))).toEqual([false, false, false, true, true, true, true]);
  expect(() => isCollection(['a', 'b'], 'c.mp4')).toThrow('--append');
});
