import { combine, expression, mae, rmse } from './steps.ts';

export const EXPR = [expression, combine, mae, rmse];
