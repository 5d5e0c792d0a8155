import { create } from 'zustand';
import { useStudio } from '../store.ts';

export type Tool = 'damage' | 'cut' | 'ranges';

/** The part of the clip that is in sight, in shares of its length, so that it outlasts a change of rate. */
export interface Sight {
  readonly start: number;
  readonly share: number;
}

interface View extends Sight {
  /** With none open the timeline is a plain strip of the whole clip. */
  readonly tools: readonly Tool[];
}

const WHOLE: Sight = { start: 0, share: 1 };
const FEWEST_FRAMES = 10;

export const useView = create<View>(() => ({ ...WHOLE, tools: [] }));

const placed = (start: number, share: number): Sight => ({ start: Math.max(0, Math.min(start, 1 - share)), share });

/** The place `pivot` stays where it is on screen. */
function zoomed(sight: Sight, factor: number, pivot: number, length: number): Sight {
  const share = Math.min(Math.max(sight.share / factor, FEWEST_FRAMES / length), 1);
  return placed(pivot / length - ((pivot / length - sight.start) * share) / sight.share, share);
}

/** It turns a page when the frame is out of sight, which is calmer than scrolling with it. */
function showing(sight: Sight, frame: number, length: number): Sight {
  const { start, share } = sight;
  const [from, to] = [frame / length, (frame + 1) / length];
  if (to > start && from < start + share) return sight;
  const isJustAfter = from >= start && from < start + 1.2 * share;
  return placed(from - (isJustAfter ? 0.1 : 0.5) * share, share);
}

/** About the playhead, unless told where. */
export function zoom(factor: number, pivot?: number): void {
  const { built, frame } = useStudio.getState();
  if (!built) return;
  const { length } = built.outline;
  // The plain strip has no ruler, and no way back.
  if (factor > 1 && useView.getState().tools.length === 0) toggleTool('cut');
  useView.setState((view) =>
    zoomed(pivot === undefined ? showing(view, frame, length) : view, factor, pivot ?? frame + 0.5, length),
  );
}

export const scrollTo = (start: number): void => useView.setState(({ share }) => placed(start, share));

export const showAll = (): void => useView.setState(WHOLE);

export function toggleTool(tool: Tool): void {
  const open = useView.getState().tools;
  const tools = open.includes(tool) ? open.filter((other) => other !== tool) : [...open, tool];
  useView.setState(tools.length > 0 ? { tools } : { tools, ...WHOLE });
}

useStudio.subscribe(({ tape, built, frame }, before) => {
  if (tape !== before.tape) showAll();
  else if (built && frame !== before.frame) useView.setState((view) => showing(view, frame, built.outline.length));
});
