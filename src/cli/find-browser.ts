import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';
import { chromium } from 'playwright-core';
import { Refusal } from '../graph/refusal.ts';

const LINUX_COMMANDS = ['google-chrome-stable', 'google-chrome', 'microsoft-edge', 'chromium', 'chromium-browser'];
const LINUX_PLACES = ['/opt/google/chrome/chrome', '/opt/microsoft/msedge/msedge', '/snap/bin/chromium'];
const MAC_APPLICATIONS = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
  'Chromium/Application/chrome.exe',
];

type Environment = Readonly<Record<string, string | undefined>>;

/** The browser that RETRACE_BROWSER names, or else an installed Chrome, Edge or Chromium, or else Playwright's own. */
export function findBrowser(env: Environment = process.env): string {
  const named = env.RETRACE_BROWSER;
  const places = named
    ? [named, ...onPath(named, process.platform, env)]
    : [...usualPlaces(process.platform, env), chromium.executablePath()];
  const found = places.find(isProgram);
  if (found) return found;
  throw new Refusal(
    named
      ? `RETRACE_BROWSER is "${named}", which is not a program. Set it to the path of Chrome, Edge or Chromium.`
      : 'Retrace needs Chrome, Edge or Chromium, and found none. Install one, or set RETRACE_BROWSER to its path.',
  );
}

/** Where the browsers' installers put them, in order of preference. */
export function usualPlaces(platform: NodeJS.Platform, env: Environment): string[] {
  switch (platform) {
    case 'win32': {
      // A service or a scheduled task may lack the variables for the last two.
      const usual = ['Program Files', 'Program Files (x86)'].map((name) => `${env.HOMEDRIVE ?? 'C:'}\\${name}`);
      const roots = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)'], ...usual].filter(
        (root) => root !== undefined,
      );
      return WINDOWS_PROGRAMS.flatMap((program) => roots.map((root) => win32.join(root, program)));
    }
    case 'darwin':
      return MAC_APPLICATIONS.flatMap((name) =>
        ['/', homedir()].map((root) => posix.join(root, `Applications/${name}.app/Contents/MacOS/${name}`)),
      );
    default:
      return [...LINUX_COMMANDS.flatMap((command) => onPath(command, platform, env)), ...LINUX_PLACES];
  }
}

function onPath(command: string, platform: NodeJS.Platform, env: Environment): string[] {
  const path = platform === 'win32' ? win32 : posix;
  const folders = env.PATH?.split(path.delimiter).filter((folder) => path.isAbsolute(folder)) ?? [];
  const names = platform === 'win32' ? [command, `${command}.exe`] : [command];
  return folders.flatMap((folder) => names.map((name) => path.join(folder, name)));
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
