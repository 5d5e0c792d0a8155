import { Tokenizer } from '@huggingface/tokenizers';
import { z } from 'zod';
import { Refusal } from '../../../graph/refusal.ts';

/** The tokens that CLIP has positions for. */
const CONTEXT = 77;

export type Tokenize = (prompt: string, most?: number) => number[];

/** From a Hugging Face tokenizer.json. A long prompt is cut, but keeps its last token, which is the one CLIP reads. */
export function readTokenizer(name: string, bytes: Uint8Array): Tokenize {
  try {
    const tokenizer = new Tokenizer(z.looseObject({}).parse(JSON.parse(new TextDecoder().decode(bytes))), {});
    return (prompt, most = CONTEXT) => {
      const { ids } = tokenizer.encode(prompt);
      return ids.length > most ? ids.toSpliced(most - 1, ids.length - most) : ids;
    };
  } catch (error) {
    throw new Refusal(`${name} is not a tokenizer. CLIP needs the tokenizer.json that comes with its model.`, {
      cause: error,
    });
  }
}
