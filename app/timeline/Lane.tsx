import { type ComponentProps, type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { scrub } from './pointer.ts';
import { Sheet } from './sheet.ts';
import { useView } from './view.ts';

export type Paint = (sheet: Sheet) => void;

/** Calls back whenever there is more to paint, until the result is called. */
export type Watch = (onChange: () => void) => () => void;

interface Props extends Pick<ComponentProps<'canvas'>, 'onPointerDown' | 'onPointerMove' | 'onDoubleClick'> {
  className: string;
  /** What stands beside it. */
  title?: ReactNode;
  /** What it shows, in words. */
  summary: string;
  /** The clip's. */
  length: number;
  paint: Paint;
  watch?: Watch;
  /** Controls that lie on it. */
  children?: ReactNode;
}

function repaint(canvas: HTMLCanvasElement, length: number, paint: Paint): void {
  const { width, height } = canvas.getBoundingClientRect();
  // This keeps the canvas off the GPU, which the pictures need.
  const pen = canvas.getContext('2d', { willReadFrequently: true });
  if (!pen || width === 0) return;
  Object.assign(canvas, { width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio) });
  pen.scale(devicePixelRatio, devicePixelRatio);
  const { start, share } = useView.getState();
  paint(new Sheet(pen, { width, height }, start * length, share * length));
}

/** One row of the timeline. Zooming and scrolling repaint it without React, and the playhead does not repaint it. */
export function Lane({ className, title, summary, length, paint, watch, children, ...pointer }: Props): ReactElement {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current;
    if (!canvas) return undefined;
    let request: number | undefined;
    const invalidate = (): void => {
      request ??= requestAnimationFrame(() => {
        request = undefined;
        repaint(canvas, length, paint);
      });
    };
    const resizing = new ResizeObserver(invalidate);
    resizing.observe(canvas);
    const subscriptions = [useView.subscribe(invalidate), watch?.(invalidate)];
    invalidate();
    return () => {
      cancelAnimationFrame(request ?? 0);
      resizing.disconnect();
      for (const unsubscribe of subscriptions) unsubscribe?.();
    };
  }, [length, paint, watch]);

  return (
    <div className={`lane ${className}`}>
      <div className="lane-title">{title}</div>
      <div className="lane-body">
        <canvas ref={ref} role="img" aria-label={summary} onPointerDown={scrub} {...pointer} />
        {children}
      </div>
    </div>
  );
}
