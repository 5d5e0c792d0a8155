import { onnxModel } from './onnx-model.ts';

export const LEARNED = [onnxModel];
