// npm runs this when it installs Retrace from a git URL, which has no build, and on `npm link`. It also runs it on
// every `npm ci` and `npm install` in a clone, and after the build of `npm pack`, where another would be a waste.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import process from 'node:process';

const { npm_command: command, npm_config_local_prefix: project } = process.env;
const isOwnInstall = ['ci', 'install'].includes(command) && project === process.cwd();

if (!isOwnInstall && !existsSync('dist/cli/retrace.js')) execSync('npm run build', { stdio: 'inherit' });
