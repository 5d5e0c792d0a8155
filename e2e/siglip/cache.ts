// Where `npm run test:models` keeps what it makes. It is a gigabyte or more, so it is outside the repository.
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

const { RETRACE_TEST_MODELS, XDG_CACHE_HOME } = process.env;

export const CACHE = resolve(
  RETRACE_TEST_MODELS || join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'retrace', 'test-models'),
);
