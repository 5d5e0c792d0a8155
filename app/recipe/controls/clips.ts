import { createContext } from 'react';

export interface ClipChoice {
  readonly id: string;
  readonly label: string;
  /** Writes the id into its step, which has none until another step reads it. */
  readonly claim?: () => void;
}

/** The clips that the step being edited may read. */
export const EarlierClips = createContext<readonly ClipChoice[]>([]);
