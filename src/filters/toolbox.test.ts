import { expect, test } from 'vitest';
import { built } from '../testing/graph.ts';
import { DETECTOR_NAMES, RIDGE_DETECTOR_NAMES } from './edge/detectors.ts';
import { REMOVE_GRAIN_MODES, REPAIR_MODES } from './rank/modes.ts';
import { equalisationFor } from './sharp/fine-sharp.ts';

const keys = (...steps) => built(steps).channels.map(({ key }) => key);
const repair = { filter: 'repair', repairclip: 'source' };
const ones = (count) => Array(count).fill(1);

test.each([
  [{ filter: 'remove_grain' }, 'mode', 'minmax_median_opp', 17],
  [{ filter: 'remove_grain' }, 'mode', ['BOX_BLUR', 'none', 4], [20, 0, 4]],
  [repair, 'mode', 'MINMAX_SQUARE_REF3', 13],
  [repair, 'mode', ['clip_ref_rg5', 'line_clip_min'], [15, 5]],
  [{ filter: 'vertical_cleaner' }, 'mode', ['preserving', 'MEDIAN'], [2, 1]],
  [{ filter: 'blur' }, 'matrix', 'box_blur', 'mean'],
  [{ filter: 'blur' }, 'matrix', 'box_blur_no_center', 'mean_no_center'],
  [{ filter: 'edgemask', detector: 'kirsch' }, 'mag_directions', 'axis', ['e', 'n', 's', 'w']],
  [{ filter: 'edgemask', detector: 'kirsch' }, 'mag_directions', ['east', 'west', 'n', 's'], 'all'],
  [{ filter: 'dilation' }, 'radius', [2, 'hv'], 2],
])('in %j, the %s %j is %j', (step, name, spelling, meaning) => {
  expect(keys({ ...step, [name]: spelling })).toEqual(keys({ ...step, [name]: meaning }));
  expect(keys({ ...step, [name]: spelling })).not.toEqual(keys());
});

test('every mode has a name, but for the duplicate 12 of remove_grain and the 25 that repair lacks', () => {
  const unnamed = (modes) => [...Array(29).keys()].filter((mode) => !Object.values(modes).includes(mode));
  expect([unnamed(REMOVE_GRAIN_MODES), unnamed(REPAIR_MODES)]).toEqual([[12], [25]]);
});

test('there are 31 edge detectors and 12 ridge detectors', () => {
  expect([[...DETECTOR_NAMES, 'min_max'].length, RIDGE_DETECTOR_NAMES.length]).toEqual([31, 12]);
});

test.each([
  { filter: 'blur', matrix: 'gauss', sigma: 0 },
  { filter: 'blur', matrix: 'mean', radius: 0 },
  { filter: 'median_blur', radius: 0 },
  { filter: 'expand', sw: 0 },
  { filter: 'closing', radius: 0 },
  { filter: 'inflate', iterations: 0 },
  { filter: 'fine_sharp', sstr: 0, xstr: 0 },
  { ...repair, mode: 'none' },
])('%j shares its input', (step) => {
  expect(keys(step)).toEqual(keys());
});

test.each([
  [{ filter: 'remove_grain', mode: 'minmax_medain' }, 'Did you mean "minmax_median"?'],
  [{ filter: 'remove_grain', mode: 'constructor' }, 'mode is "constructor"; it must be'],
  [{ ...repair, mode: [1, 25] }, 'there is no mode 25'],
  [{ filter: 'vertical_cleaner', mode: 3 }, 'mode is 3; it must be at most 2.'],
  [{ filter: 'blur', matrix: ones(5) }, 'matrix has 5 weights; a square needs 9, 25, 49'],
  [{ filter: 'blur', matrix: ones(4), mode: 'h' }, 'it needs an odd number'],
  [{ filter: 'blur', matrix: 'gauss', divisor: 2 }, 'takes no divisor'],
  [{ filter: 'blur', matrix: 'mean', radius: 16, mode: 'temporal' }, 'reaches 16 frames each way; it may reach 15'],
  [{ filter: 'convolution', matrix: ones(16) }, 'matrix has 16 weights'],
  [{ filter: 'median_blur', radius: 6 }, 'with the mode "square" it must be at most 5'],
  [{ filter: 'limit_filter', src: 'source', mode: 'diff_min' }, 'needs ref'],
  [{ filter: 'dilation', coords: ones(9) }, 'coords has 9 numbers'],
  [{ filter: 'maximum', coords: ones(24) }, 'a list of at most 8'],
  [{ filter: 'edgemask', detector: 'sobol' }, 'Did you mean "sobel"?'],
  [{ filter: 'edgemask', detector: 'robinson3', mag_directions: 'e' }, 'robinson3 has only the directions'],
  [{ filter: 'edgemask', detector: 'sobel', clamp: [1, 0] }, 'the lower bound must come first'],
  [{ filter: 'ridgemask', detector: 'kirsch' }, 'detector is "kirsch"'],
])('%j is refused', (step, message) => {
  expect(() => built([step])).toThrow(message);
});

test.each([
  { ...repair, mode: 1 },
  { filter: 'limit_filter', src: 'source' },
  { filter: 'unsharpen', blur: 'source' },
  { filter: 'soothe', src: 'source' },
  { filter: 'awarpsharp', mask: 'source' },
])('$filter refuses a second clip of another size', (step) => {
  expect(() => built([{ filter: 'crop', left: 8 }, step])).toThrow("like the step's input");
});

test("fine_sharp's default cstr follows vs-jetpack's spline between the knots", () => {
  const expected = [0, -0.053257, 0.9, 1.245, 1.27418, 1.249];
  [0, 0.25, 2, 5, 7, 8].forEach((sstr, i) => expect(equalisationFor(sstr)).toBeCloseTo(expected[i], 4));
});
