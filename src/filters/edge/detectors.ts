import { type Matrix, outer, scaled, turned } from '../matrix.ts';

/** Rows of weights, with `/` between them. */
const matrix = (text: string): Matrix => text.split('/').map((row) => row.trim().split(/ +/).map(Number));

const FARID_SMOOTHING = [0.0376593172, 0.2491533962, 0.4263745733, 0.2491533962, 0.0376593172];
const FARID_SLOPE = [0.109603763, 0.2766909885, 0, -0.2766909885, -0.109603763];

/** A slope across, smoothed down by `side middle side`, and scaled so that the corners weigh 1. */
const smoothedSlope = (side: number, middle: number): Matrix => outer([1, middle / side, 1], [1, 0, -1]);

/** Each measures a slope, and its quarter turn the slope at right angles. The mask is the length of the two. */
export const RIDGE_GRADIENTS = {
  sobel: smoothedSlope(1, 2),
  prewitt: smoothedSlope(1, 1),
  scharr: smoothedSlope(3, 10),
  r_scharr: smoothedSlope(47, 162),
  kroon: smoothedSlope(17, 61),
  frey_chen_g41: smoothedSlope(7, 10),
  tritical: matrix('1 0 -1'),
  cross: matrix('1 0 0 / 0 0 0 / 0 0 -1'),
  ex_sobel: outer([1, 1, 2, 1, 1], [2, 1, 0, -1, -2]),
  ex_prewitt: outer([1, 1, 1, 1, 1], [2, 1, 0, -1, -2]),
  fdog: outer([0.5, 1, 1.5, 1, 0.5], [1, 1, 0, -1, -1]),
  farid: outer(FARID_SLOPE, FARID_SMOOTHING),
};

/** In the order in which quarter turns of a north and a north-west matrix give them. */
export const BEARINGS = ['n', 'nw', 'w', 'sw', 's', 'se', 'e', 'ne'] as const;

/** How the responses to a detector's matrices become one strength. shaders/edge/strength.wgsl has the unusual ones. */
export type Merging = 'largest' | 'compass' | 'length' | 'a_sobel' | 'frey_chen';

export interface Detector {
  readonly merging: Merging;
  /** For a compass, one for each of the first bearings. */
  readonly matrices: readonly Matrix[];
}

const withTurn = (first: Matrix): Matrix[] => [first, turned(first)];
const single = (text: string): Detector => ({ merging: 'largest', matrices: [matrix(text)] });
const gradient = (slope: Matrix): Detector => ({ merging: 'length', matrices: withTurn(slope) });

function compass(bearings: 4 | 8, north: string, northWest: string, gain = 1): Detector {
  const matrices = [north, northWest].map((text) => scaled(matrix(text), gain));
  while (matrices.length < bearings) matrices.push(turned(matrices[matrices.length - 2]));
  return { merging: 'compass', matrices };
}

const ROBINSON5 = ['1 2 1 / 0 0 0 / -1 -2 -1', '2 1 0 / 1 0 -1 / 0 -1 -2'] as const;
const ROOT = Math.SQRT2;

/** Frei and Chen's orthonormal basis of 3x3 windows: four edges, four lines and the mean. */
const FREY_CHEN = [
  ...withTurn(scaled(smoothedSlope(1, ROOT), 0.5 / ROOT)),
  ...withTurn(scaled(matrix(`0 -1 ${ROOT} / 1 0 -1 / ${-ROOT} 1 0`), 0.5 / ROOT)),
  scaled(matrix('0 1 0 / -1 0 -1 / 0 1 0'), 1 / 2),
  scaled(matrix('-1 0 1 / 0 0 0 / 1 0 -1'), 1 / 2),
  scaled(matrix('1 -2 1 / -2 4 -2 / 1 -2 1'), 1 / 6),
  scaled(matrix('-2 1 -2 / 1 4 1 / -2 1 -2'), 1 / 6),
  scaled(matrix('1 1 1 / 1 1 1 / 1 1 1'), 1 / 3),
];

const OTHERS = {
  t_edge: gradient(scaled(matrix('12 -74 0 74 -12'), 1 / 62)),
  a_sobel: { merging: 'a_sobel', matrices: withTurn(scaled(RIDGE_GRADIENTS.sobel, 1 / 4)) },
  frey_chen: { merging: 'frey_chen', matrices: FREY_CHEN },

  robinson3: compass(4, '1 1 1 / 0 0 0 / -1 -1 -1', '1 1 0 / 1 0 -1 / 0 -1 -1'),
  robinson5: compass(4, ...ROBINSON5),
  the_toof: compass(4, ...ROBINSON5, 5 / 4),
  kirsch: compass(8, '5 5 5 / -3 0 -3 / -3 -3 -3', '5 5 -3 / 5 0 -3 / -3 -3 -3'),
  ex_kirsch: compass(
    8,
    '9 9 9 9 9 / 9 5 5 5 9 / -7 -3 0 -3 -7 / -7 -3 -3 -3 -7 / -7 -7 -7 -7 -7',
    '9 9 9 9 -7 / 9 5 5 -3 -7 / 9 5 0 -3 -7 / 9 -3 -3 -3 -7 / -7 -7 -7 -7 -7',
  ),

  laplacian1: single('0 -1 0 / -1 4 -1 / 0 -1 0'),
  laplacian2: single('1 -2 1 / -2 4 -2 / 1 -2 1'),
  laplacian3: single('2 -1 2 / -1 -4 -1 / 2 -1 2'),
  laplacian4: single('-1 -1 -1 / -1 8 -1 / -1 -1 -1'),
  kayyali: single('6 0 -6 / 0 0 0 / -6 0 6'),
  ex_laplacian1: single('0 0 -1 0 0 / 0 0 -1 0 0 / -1 -1 8 -1 -1 / 0 0 -1 0 0 / 0 0 -1 0 0'),
  ex_laplacian2: single('0 1 -1 1 0 / 1 1 -4 1 1 / -1 -4 8 -4 -1 / 1 1 -4 1 1 / 0 1 -1 1 0'),
  ex_laplacian3: single('-1 1 -1 1 -1 / 1 2 -4 2 1 / -1 -4 8 -4 -1 / 1 2 -4 2 1 / -1 1 -1 1 -1'),
  ex_laplacian4: single('-1 -1 -1 -1 -1 / -1 -1 -1 -1 -1 / -1 -1 24 -1 -1 / -1 -1 -1 -1 -1 / -1 -1 -1 -1 -1'),
  log: single('0 0 -1 0 0 / 0 -1 -2 -1 0 / -1 -2 16 -2 -1 / 0 -1 -2 -1 0 / 0 0 -1 0 0'),
} satisfies Record<string, Detector>;

export type RidgeDetectorName = keyof typeof RIDGE_GRADIENTS;
export type DetectorName = RidgeDetectorName | keyof typeof OTHERS;

export const RIDGE_DETECTOR_NAMES = Object.keys(RIDGE_GRADIENTS) as RidgeDetectorName[];
export const DETECTOR_NAMES = [...RIDGE_DETECTOR_NAMES, ...Object.keys(OTHERS)] as DetectorName[];

const findsRidges = (name: DetectorName): name is RidgeDetectorName => name in RIDGE_GRADIENTS;

export const detectorOf = (name: DetectorName): Detector =>
  findsRidges(name) ? gradient(RIDGE_GRADIENTS[name]) : OTHERS[name];
