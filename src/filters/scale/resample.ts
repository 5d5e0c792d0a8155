import { z } from 'zod';
import { withFormat } from '../../graph/clip.ts';
import { convertMatrix, withLayout } from '../colour/matrix.ts';
import { defineFilter } from '../filter.ts';
import { checkMultiple } from '../subsampling.ts';
import { chooseKernel, kernelParameters } from './kernel-names.ts';
import { yuvLayout } from './parameters.ts';

const matrixName = z.enum(['bt601', 'bt709', 'bt2020']).optional();

export const resample = defineFilter({
  name: 'resample',
  title: 'Change the subsampling',
  group: 'Planes and formats',
  summary: 'Stores colour at a finer or a coarser size, and under another matrix if wanted.',
  parameters: {
    format: yuvLayout.describe('4:4:4 has colour for every pixel, and 4:2:0 for every four.'),
    matrix: matrixName.describe("The matrix to convert to. The input's unless given."),
    matrix_in: matrixName.describe('The matrix that the input really has. Its tag unless given.'),
    ...kernelParameters,
  },
  build(clip, { format, matrix_in = clip.format.matrix, matrix = matrix_in, ...choice }) {
    const { width, height } = clip.format;
    if (format !== clip.format.layout) {
      checkMultiple(format, 'across', { 'the width': width });
      checkMultiple(format, 'down', { 'the height': height });
    }
    const kernel = chooseKernel(choice);
    const input = withFormat(clip, { matrix: matrix_in });
    if (matrix === matrix_in) return withLayout(input, format, kernel);
    return withLayout(convertMatrix(withLayout(input, '4:4:4', kernel), matrix), format, kernel);
  },
});
