import { Tokenizer } from '@huggingface/tokenizers';
import { z } from 'zod';
import { Refusal } from '../../../graph/refusal.ts';
import { CLIP, type Family, SIGLIP } from './family.ts';

export interface PromptTokenizer {
  /** The family of the model that this tokenizer comes with. */
  readonly family: Family;
  /** A long prompt is cut, but keeps its end token. SigLIP's short ones are padded with that token. */
  readonly tokenize: (prompt: string, context?: number) => number[];
}

const fileSchema = z.looseObject({
  model: z.looseObject({ type: z.string().optional(), unk_id: z.number().nullish() }),
});

/** The ids that transformers' SiglipTokenizer gives, which differ from the library's in two ways. */
function encodeSiglip(tokenizer: Tokenizer, prompt: string, unknown: number | null | undefined): number[] {
  // It drops all ASCII punctuation, and tokenizer.json leaves these three off its list.
  const { ids, tokens } = tokenizer.encode(prompt.replaceAll(/[/<>]/g, ''));
  // It spells an unknown character in bytes, which the library does only for BPE.
  const byteId = (byte: number) => tokenizer.token_to_id(`<0x${byte.toString(16).toUpperCase().padStart(2, '0')}>`);
  return ids.flatMap((id, k) =>
    id === unknown ? Array.from(new TextEncoder().encode(tokens[k]), (byte) => byteId(byte) ?? id) : id,
  );
}

/** From a Hugging Face tokenizer.json. */
export function readTokenizer(name: string, bytes: Uint8Array): PromptTokenizer {
  try {
    const file = fileSchema.parse(JSON.parse(new TextDecoder().decode(bytes)));
    const tokenizer = new Tokenizer(file, {});
    // Multilingual CLIPs use SentencePiece's unigram model too, but put a start token before the prompt.
    const family = file.model.type === 'Unigram' && tokenizer.encode('').ids.length === 1 ? SIGLIP : CLIP;
    const tokenize = (prompt: string, context = family.context): number[] => {
      const ids = family === SIGLIP ? encodeSiglip(tokenizer, prompt, file.model.unk_id) : tokenizer.encode(prompt).ids;
      if (ids.length > context) return ids.toSpliced(context - 1, ids.length - context);
      return family.isPadded ? padTokens(ids, context) : ids;
    };
    return { family, tokenize };
  } catch (error) {
    throw new Refusal(`${name} is not a tokenizer. CLIP needs the tokenizer.json that comes with its model.`, {
      cause: error,
    });
  }
}

/** Repeats the end token, which is the padding of both families. */
export const padTokens = (tokens: readonly number[], length: number): number[] =>
  Array.from({ length }, (_, k) => tokens[Math.min(k, tokens.length - 1)]);
