import { create } from 'zustand';
import type { FrameRange } from '../../src/graph/channel.ts';
import { mapOf, type Timed } from '../../src/graph/frame-map.ts';
import { useStudio } from '../store.ts';

/** It lasts until the next one starts. */
export interface NamedClip {
  readonly first: number;
  readonly name: string;
}

/**
 * What the user has marked on the timeline, as plain data in frames of `built`. The marks stay with their pictures when
 * a step cuts frames or changes the rate, so saved ones are put back after their recipe is built. Another tape clears
 * them.
 */
export interface Markers {
  /** The first and the last frame to loop and to export. Both are included. */
  readonly inPoint?: number;
  readonly outPoint?: number;
  /** In order, from frame 0. There are none until the tape is split. */
  readonly clips: readonly NamedClip[];
  /** What an export makes of the clips. */
  readonly clipsAs: 'chapters' | 'files';
}

export const useTimeline = create<Markers>(() => ({ clips: [], clipsAs: 'chapters' }));

const playhead = (): number => useStudio.getState().frame;

/** An out point before it is cleared. */
export function setInPoint(frame = playhead()): void {
  useTimeline.setState(({ outPoint = -1 }) => ({ inPoint: frame, outPoint: outPoint < frame ? undefined : outPoint }));
}

/** An in point after it is cleared. */
export function setOutPoint(frame = playhead()): void {
  useTimeline.setState(({ inPoint = Infinity }) => ({
    inPoint: inPoint > frame ? undefined : inPoint,
    outPoint: frame,
  }));
}

export const clearInOut = (): void => useTimeline.setState({ inPoint: undefined, outPoint: undefined });

/** From the in point to the out point, if either is set. */
export function selectionOf({ inPoint, outPoint }: Markers, length: number): FrameRange | undefined {
  return inPoint === undefined && outPoint === undefined ? undefined : [inPoint ?? 0, outPoint ?? length - 1];
}

/** Starts a clip at each of these frames, and keeps the clips that there are. */
export function splitAt(frames: readonly number[]): void {
  useTimeline.setState(({ clips }) => {
    const names = new Map(clips.map(({ first, name }) => [first, name]));
    const firsts = [...new Set([0, ...names.keys(), ...frames])].sort((a, b) => a - b);
    return { clips: firsts.map((first) => ({ first, name: names.get(first) ?? '' })) };
  });
}

/** Gives a clip's frames to the one before it. */
export function joinClip(first: number): void {
  useTimeline.setState(({ clips }) => ({ clips: clips.filter((clip) => clip.first === 0 || clip.first !== first) }));
}

export function renameClip(first: number, name: string): void {
  useTimeline.setState(({ clips }) => ({
    clips: clips.map((clip) => (clip.first === first ? { first, name } : clip)),
  }));
}

export const clearClips = (): void => useTimeline.setState({ clips: [] });

/** A clip that the user has not named goes by its number. */
export const titleOfClip = ({ name }: NamedClip, index: number): string => name.trim() || `Clip ${index + 1}`;

/** The same pictures' markers in another clip of the tape. Of clips that fall together, the last is what is left. */
export function carried(markers: Markers, from: Timed, to: Timed): Markers {
  const [before, after] = [mapOf(from), mapOf(to)];
  const { inPoint, outPoint, clips } = markers;
  const selection = selectionOf(markers, from.length);
  const selected = selection ? after.rangesLike(before, selection) : [];
  const moved = clips.flatMap(({ first, name }, index) => {
    const kept = after.rangesLike(before, [first, (clips.at(index + 1)?.first ?? from.length) - 1]).at(0);
    return kept ? [[kept[0], name] as const] : [];
  });
  return {
    ...markers,
    inPoint: inPoint === undefined ? undefined : selected.at(0)?.[0],
    outPoint: outPoint === undefined ? undefined : selected.at(-1)?.[1],
    clips: [...new Map(moved)]
      .sort(([a], [b]) => a - b)
      .map(([first, name], index) => ({ first: index === 0 ? 0 : first, name })),
  };
}

/** The markers as the user last left them. They are carried from here, so a cut that is undone loses none. */
let anchor: { readonly markers: Markers; readonly outline: Timed } | undefined;
let isCarrying = false;

useTimeline.subscribe((markers) => {
  const outline = useStudio.getState().built?.outline;
  if (!isCarrying) anchor = outline && { markers, outline };
});

useStudio.subscribe(({ tape, built }, before) => {
  if (tape !== before.tape) useTimeline.setState(useTimeline.getInitialState(), true);
  else if (built && anchor && built.outline !== before.built?.outline) {
    isCarrying = true;
    useTimeline.setState(carried(anchor.markers, anchor.outline, built.outline));
    isCarrying = false;
  }
});
