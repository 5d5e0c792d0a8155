// What the studio and the command line must know to offer CLIP. It imports none of the code that runs it.
import { Refusal } from '../../../graph/refusal.ts';
import type { Pinned } from '../../../models/download.ts';

/** None of them speaks of interlacing or of blur, which every frame of a tape has. */
export const PROMPTS: readonly string[] = [
  'a glitched analog video signal',
  'a video frame torn sideways by a tracking error',
  'a picture distorted by horizontal glitch lines',
  'a corrupted picture with streaks and tearing',
  'a scrambled television picture with bad reception',
  'playback of a creased and chewed videotape',
  'an old home video covered in white streaks and specks',
  'a photo covered in short white scratches',
];

/**
 * What a frame is scored against, whichever prompts describe damage. They name grain and on-screen text, since a model
 * otherwise takes all that looks like videotape for damage. docs/clip.md says how both lists were chosen.
 */
export const CLEAN_PROMPTS: readonly string[] = [
  'a clean video frame',
  'a screenshot of a video',
  'a soft, grainy video still',
  'a dark, noisy video frame',
  'a photo with a timestamp',
  'a VHS picture with PLAY and a counter on the screen',
];

const MOST_PROMPTS = 100;

/** One to a line. */
export function parsePrompts(text: string): string[] {
  const prompts = text.split(/\r\n?|\n/).flatMap((line) => line.trim() || []);
  if (prompts.length === 0) throw new Refusal('there are no prompts. Write one description of damage on each line.');
  if (prompts.length > MOST_PROMPTS) {
    throw new Refusal(`there are ${prompts.length} prompts; Retrace takes up to ${MOST_PROMPTS}.`);
  }
  return prompts;
}

export interface ClipChoice {
  /** A tokenizer's JSON file, and one ONNX model with both towers or one for each. */
  readonly files: readonly File[];
  readonly prompts: readonly string[];
}

/** The model that is downloaded on request. Its licence is MIT. */
export const TINY_CLIP: Pinned = {
  repository: 'onnx-community/TinyCLIP-ViT-8M-16-Text-3M-YFCC15M-ONNX',
  revision: '9463a9c508a344c837ffefe9d724f3827bf2dc79',
  files: [
    {
      path: 'tokenizer.json',
      bytes: 3_642_073,
      sha256: '6d9109cc838977f3ca94a379eec36aecc7c807e1785cd729660ca2fc0171fb35',
    },
    {
      path: 'onnx/model.onnx',
      bytes: 94_071_688,
      sha256: '31d28cb07209533d10fc4fef73ac324ce17de6741a2372e7e1531a4ac8fdaeb2',
    },
  ],
};
