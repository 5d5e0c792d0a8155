import { releaseProxy, transfer } from 'comlink';
import { type RefObject, useEffect, useState } from 'react';
import { shallow } from 'zustand/shallow';
import type { View } from '../../src/engine/viewer.ts';
import type { Size } from '../../src/graph/format.ts';
import { analyze } from '../analysis/analysing.ts';
import { messageOf } from '../engine.ts';
import { type OpenTape, useStudio } from '../store.ts';

/** More pixels than this show nothing more of a tape, and crowd its frames out of the cache. */
const LONGEST_SIDE = 2560;

interface Status {
  /** Whether the picture is behind what was asked for. */
  readonly isBusy: boolean;
  readonly error?: string;
}

function pixelsOf({ width, height }: Size): Size {
  const scale = Math.min(devicePixelRatio, LONGEST_SIDE / Math.max(width, height, 1));
  return { width: Math.max(Math.round(width * scale), 1), height: Math.max(Math.round(height * scale), 1) };
}

/** Gives the worker a canvas, and keeps it showing what the store describes until the result is called. */
function attach(holder: HTMLElement, tape: OpenTape, onStatus: (status: Status) => void): () => void {
  // A canvas can be handed over only once, so it is made here and not by React.
  const canvas = holder.appendChild(document.createElement('canvas'));
  const offscreen = canvas.transferControlToOffscreen();
  const viewer = tape.remote.view(transfer(offscreen, [offscreen]));
  let size: Size | undefined;
  let latest: View | undefined;
  let analysis: Promise<void> | undefined;

  async function update(): Promise<void> {
    const { tape: open, built, frame, wipe } = useStudio.getState();
    if (open !== tape || !built || !size) return;
    const view = { recipe: built.recipe, frame, wipe, size };
    if (shallow(view, latest)) return;
    latest = view;
    onStatus({ isBusy: true });
    const error = await viewer.then((remote) => remote.show(view)).then(() => undefined, messageOf);
    // The analysis keeps the worker busy for seconds, so the original goes up first.
    analysis ??= analyze(tape);
    if (latest === view) onStatus({ isBusy: false, error });
  }

  const unsubscribe = useStudio.subscribe(() => void update());
  const resizing = new ResizeObserver(([{ contentRect }]) => {
    size = pixelsOf(contentRect);
    void update();
  });
  resizing.observe(holder);

  return () => {
    latest = undefined;
    unsubscribe();
    resizing.disconnect();
    canvas.remove();
    void viewer.then(async (remote) => {
      await remote.close();
      remote[releaseProxy]();
    });
  };
}

export function useScreen(holder: RefObject<HTMLElement | null>, tape: OpenTape): Status {
  const [status, setStatus] = useState<Status>({ isBusy: true });
  useEffect(() => (holder.current ? attach(holder.current, tape, setStatus) : undefined), [holder, tape]);
  return status;
}
