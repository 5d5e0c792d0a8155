// How CLIP (Radford et al., 2021) and SigLIP (Zhai et al., 2023) differ, as transformers' processors have it.

export interface Family {
  readonly name: 'CLIP' | 'SigLIP';
  /** The tokens that the text tower has positions for. */
  readonly context: number;
  /** Whether every prompt is padded to the context, with no mask. SigLIP reads the last position, padding or not. */
  readonly isPadded: boolean;
  /** How a frame becomes a square: its middle is kept, or all of it is squeezed. */
  readonly fit: 'crop' | 'squeeze';
  /** Of red, green and blue, which run from 0 to 1. */
  readonly mean: readonly number[];
  readonly deviation: readonly number[];
  /** Whether a tower's `pooler_output` is its embedding. CLIP's has yet to be projected. */
  readonly isPooledEmbedding: boolean;
}

export const CLIP: Family = {
  name: 'CLIP',
  context: 77,
  isPadded: false,
  fit: 'crop',
  mean: [0.48145466, 0.4578275, 0.40821073],
  deviation: [0.26862954, 0.26130258, 0.27577711],
  isPooledEmbedding: false,
};

export const SIGLIP: Family = {
  name: 'SigLIP',
  context: 64,
  isPadded: true,
  fit: 'squeeze',
  mean: [0.5, 0.5, 0.5],
  deviation: [0.5, 0.5, 0.5],
  isPooledEmbedding: true,
};
