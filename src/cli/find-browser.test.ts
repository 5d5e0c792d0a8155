import { basename, dirname } from 'node:path';
import { expect, test } from 'vitest';
import { findBrowser, usualPlaces } from './find-browser.ts';

test('takes RETRACE_BROWSER as a path or as a command', () => {
  const program = process.execPath;
  expect(findBrowser({ RETRACE_BROWSER: program })).toBe(program);
  expect(findBrowser({ RETRACE_BROWSER: basename(program), PATH: dirname(program) })).toBe(program);
});

test('does not put another browser in the place of the one named', () => {
  expect(() => findBrowser({ ...process.env, RETRACE_BROWSER: 'absent' })).toThrow('RETRACE_BROWSER is "absent"');
});

test.each([
  ['win32', { 'PROGRAMFILES(X86)': 'C:\\Programs' }, 'C:\\Programs\\Microsoft\\Edge\\Application\\msedge.exe'],
  ['win32', { HOMEDRIVE: 'D:' }, 'D:\\Program Files\\Google\\Chrome\\Application\\chrome.exe'],
  ['darwin', {}, '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'],
  ['linux', { PATH: '/bin:/usr/bin' }, '/usr/bin/chromium'],
])('knows where %s keeps a browser', (platform, env, place) => {
  expect(usualPlaces(platform, env)).toContain(place);
});
