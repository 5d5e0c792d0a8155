import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FILTERS } from '../filters/catalogue.ts';
import { Refusal } from '../graph/refusal.ts';
import { built } from '../testing/graph.ts';
import { describeFilters } from './describe.ts';
import { readRecipe } from './recipe-file.ts';
import { parseRecipe } from './recipe.ts';

const SAMPLE = readFileSync(new URL('samples/version-1.json', import.meta.url), 'utf8');
const soften = { filter: 'remove_grain', mode: 4 };
const keys = (steps) => built(steps).channels.map(({ key }) => key);

describe('a recipe file', () => {
  const windows = `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`;

  test.each([
    ['UTF-8', Buffer.from(SAMPLE)],
    ['UTF-8 with a mark and CRLF', Buffer.from(windows)],
    ['UTF-16LE', Buffer.from(windows, 'utf16le')],
    ['UTF-16BE', Buffer.from(windows, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(SAMPLE, 'utf16le')],
  ])('of version 1 opens whole from %s', (_, bytes) => {
    const recipe = readRecipe(bytes);
    expect(recipe).toEqual(JSON.parse(SAMPLE));
    expect(built(recipe.steps)).toMatchObject({ length: 24, format: { width: 184, height: 138 } });
  });

  test.each([
    ['', 'it is empty.'],
    ['{\r\n "version": 1\r\n "steps": [] }', 'comma expected at line 3, column 2'],
    ['[]', 'not a recipe: it is []; it must be an object.'],
    ['{ "steps": [] }', 'version is missing; it must be 1.'],
    ['{ "version": 2, "layers": [] }', 'of version 2; this Retrace reads up to 1'],
    [JSON.stringify({ version: 1, steps: Array(501).fill(soften) }), '501 steps; Retrace runs up to 500'],
    [' '.repeat(1_000_001), '1000001 bytes long'],
    ['['.repeat(200_000), 'not valid JSON'],
    [`{ "version": 1, "steps": [${'['.repeat(200_000)}${']'.repeat(200_000)}] }`, 'Step 1: it is'],
  ])('is refused with its cause (%#)', (text, message) => {
    expect(() => readRecipe(Buffer.from(text))).toThrow(message);
  });
});

test.each([
  [{ filter: 'bwdiff' }, 'Step 2: there is no filter "bwdiff". Did you mean "bwdif"?'],
  [{ filter: 'remove_grain', mdoe: 1 }, 'Step 2 (remove_grain): there is no parameter "mdoe". Did you mean "mode"?'],
  [{ ...soften, clip: 'sofft' }, 'there is no earlier step with the id "sofft". Did you mean "soft"?'],
  [{ filter: 'clense', next_clip: 'sauce' }, 'the id "sauce". Did you mean "source"?'],
  [
    { filter: 'clense', mode: 'bth' },
    'mode is "bth"; it must be "none", "both", "forward" or "backward". Did you mean "both"?',
  ],
  [{ ...soften, mode: 29 }, 'mode is 29; it must be at most 28.'],
  [{ ...soften, mode: [1, -1] }, 'mode[1] is -1; it must be at least 0.'],
  [{ filter: 'shift' }, 'shift is missing; it must be a list.'],
  [{ ...soften, id: 'source' }, 'names the capture itself'],
  [{ ...soften, ranges: [[5, 2]] }, 'the range [5, 2] ends before it starts.'],
  [{ filter: 'crop', left: 2, ranges: [[0, 1]] }, "ranges need a step that keeps its input's shape"],
  [{ filter: 'crop', left: 3 }, 'Step 2 (crop): left is 3; in a 4:2:2 clip it must be a multiple of 2, such as 4.'],
  [{ filter: 'crop', top: 100, bottom: 44 }, 'leaves nothing'],
  [{ filter: 'bwdif' }, 'field order is unknown. Set "tff"'],
])('%j is refused', (step, message) => {
  expect(() => built([{ ...soften, id: 'soft' }, step])).toThrow(message);
});

test('any JSON is a recipe or gets a refusal', () => {
  const names = [...FILTERS.values()].flatMap(({ schema }) => Object.keys(schema.shape));
  const parameters = fc.dictionary(fc.constantFrom('id', 'clip', 'ranges', ...names), fc.jsonValue(), { maxKeys: 2 });
  const step = fc.tuple(fc.constantFrom(...FILTERS.keys()), parameters).map(([filter, rest]) => ({ ...rest, filter }));
  const recipe = fc.oneof(
    fc.jsonValue(),
    fc.record({ version: fc.constant(1), steps: fc.array(step, { maxLength: 2 }) }),
  );
  const property = fc.property(recipe, (json) => {
    try {
      expect(built(parseRecipe(json).steps).length).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(Refusal);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('keys follow the work, not the spelling', () => {
  expect(keys([{ ...soften, enabled: false }])).toEqual(keys([]));
  expect(keys([{ ...soften, mode: [4, 4], id: 'named' }])).toEqual(keys([soften]));
  expect(keys([soften, { ...soften, clip: 'source' }])).toEqual(keys([soften]));
  expect(keys([{ ...soften, planes: [0] }])).toEqual([keys([soften])[0], ...keys([]).slice(1)]);
});

test('ranges include both ends, and may count from the end', () => {
  const [luma] = built([
    {
      ...soften,
      ranges: [
        [null, 1],
        [4, 4],
        [-3, -1],
      ],
    },
  ]).channels;
  const filtered = [...Array(12).keys()].filter((n) => luma.at(n).node.name === 'remove_grain');
  expect(filtered).toEqual([0, 1, 4, 9, 10]);
});

test('every filter and parameter is described', () => {
  const undescribed = describeFilters().flatMap(({ name, summary, parameters }) => [
    ...(summary ? [] : [name]),
    ...Object.entries(parameters.properties).flatMap(([key, { description }]) =>
      description ? [] : [`${name}.${key}`],
    ),
  ]);
  expect(undescribed).toEqual([]);
});
