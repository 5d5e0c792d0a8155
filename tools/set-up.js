// Gets a fresh clone ready. Plain JavaScript on Node's own modules, since it runs before anything is installed.
// Usage: node tools/set-up.js [--browser] [--redis]
import { execSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';

/** Holds the hash of the lock file that node_modules was installed from. */
const STAMP = 'node_modules/.installed-from';

const isRoot = process.getuid?.() === 0;

/** Copied now: running Vite in this process sets NODE_ENV, which would make the build a development one. */
const ENVIRONMENT = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };

/** Through the shell, since `npm` is a batch file on Windows. */
function run(command) {
  execSync(command, { stdio: 'inherit', env: ENVIRONMENT });
}

function succeeds(command) {
  try {
    run(command);
    return true;
  } catch {
    return false;
  }
}

function installPackages() {
  const hash = () => createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === hash()) return;
  // `ci` would throw away an existing installation.
  run(`npm ${existsSync('node_modules') ? 'install' : 'ci'} --include=dev --no-audit --no-fund`);
  writeFileSync(STAMP, hash());
}

async function installBrowser() {
  const { runnerImport } = await import('vite');
  const { module: finder } = await runnerImport('./src/cli/find-browser.ts');
  const hasBrowser = () => {
    try {
      return Boolean(finder.findBrowser());
    } catch (error) {
      // Another browser would not mend a wrong name.
      if (process.env.RETRACE_BROWSER) throw error;
      return false;
    }
  };
  if (hasBrowser()) return;
  // Ubuntu's package only points at a snap.
  const isDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
  if (isDebian && isRoot && succeeds('apt-get update && apt-get install -y chromium') && hasBrowser()) return;
  run(`npx playwright install --no-shell ${isRoot ? '--with-deps ' : ''}chromium`);
}

/** The farm's tests start a server of their own. */
function installRedis() {
  const has = (command) => spawnSync(command, ['--version']).status === 0;
  if (has('redis-server')) return;
  if (isRoot && has('apt-get')) succeeds('apt-get update && apt-get install -y redis-server');
  if (has('redis-server') || process.platform === 'win32') return;
  throw new Error(
    'The tests need redis-server: run "sudo apt install redis-server", or "brew install redis" on macOS.',
  );
}

try {
  installPackages();
  if (process.argv.includes('--browser')) await installBrowser();
  if (process.argv.includes('--redis')) installRedis();
  run('npm run build');
} catch (error) {
  process.stderr.write(`Set-up failed. ${error.message}\n`);
  process.exitCode = 1;
}
