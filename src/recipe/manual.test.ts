import { expect, test } from 'vitest';
import { filterManual } from './manual.ts';

test('docs/filters.md is current; `npm run docs` rewrites it', async () => {
  await expect(filterManual()).toMatchFileSnapshot('../../docs/filters.md');
});
