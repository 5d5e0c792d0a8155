import { create } from 'zustand';

export interface Playback {
  /** While the studio is playing. It is negative for backwards. */
  readonly speed: number;
  readonly isMuted: boolean;
  /** Why playback is silent, if it should not be. */
  readonly soundError?: string;
}

export const usePlaying = create<Playback>(() => ({ speed: 1, isMuted: false }));

export const toggleMute = (): void => usePlaying.setState(({ isMuted }) => ({ isMuted: !isMuted }));
