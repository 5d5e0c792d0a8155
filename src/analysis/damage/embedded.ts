// The scorer that ships. Its score is the log-odds that a frame, seen by itself, is damaged.
import url from './embedded.onnx?url&no-inline';
import { fieldTensors, lazyModel } from './own-models.ts';
import type { Scorer } from './scorer.ts';

const WIDTH = 240;
const model = lazyModel('the damage scorer', url);

export const embeddedScorer: Scorer = {
  name: 'embedded',
  // A test holds this to the start of the model's SHA-256.
  key: 'embedded-2736083a',
  async judge(frame) {
    const [score, embedding] = await (await model()).run(fieldTensors(frame, WIDTH), ['score', 'embedding']);
    return { score: score.data[0], embedding: embedding.data };
  },
};
