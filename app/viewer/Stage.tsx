import { type PointerEvent, type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { Slider, SliderThumb, SliderTrack } from 'react-aria-components';
import type { Point } from '../../src/engine/readout.ts';
import type { Built, OpenTape } from '../store.ts';
import { Icon } from '../widgets/Icon.tsx';
import { panBy, sceneOf, zoomBy } from './camera.ts';
import { type Box, boxOf, centreOf, intersection, placeOf, pointIn, WHOLE } from './geometry.ts';
import { Readout } from './Readout.tsx';
import { RegionOverlay } from './RegionOverlay.tsx';
import { project, useScreen } from './screen.ts';
import { arrangementOf, type Look, type Side, SIDES, useLook } from './store.ts';
import { subjectOn, subjectsOf } from './subjects.ts';

/** From this zoom on, pixels are squares and not blended. */
const BLOCKY = 2;
/** The turn of the wheel, in pixels, that doubles the zoom. A pinch comes as a wheel with Ctrl, in smaller steps. */
const [WHEEL, PINCH] = [300, 70];
const PLANES = ['brightness', 'Cb', 'Cr'];

function Wipe({ box, labels }: { box: Box; labels: Record<Side, string> }): ReactElement {
  const wipe = useLook((look) => look.wipe);
  const input = useRef<HTMLInputElement>(null);
  // After a drag the arrows go on stepping through frames. They move the wipe for one who came to it by Tab.
  // The slider focuses itself once more as the button rises, so this waits for it.
  const blurSoon = (): void => void setTimeout(() => input.current?.blur());
  const letGo = (): void => addEventListener('pointerup', blurSoon, { once: true });
  return (
    <Slider
      className="wipe"
      style={box}
      aria-label={`Wipe from ${labels.left.toLowerCase()} to ${labels.right.toLowerCase()}`}
      maxValue={1}
      step={0.005}
      formatOptions={{ style: 'percent' }}
      value={wipe}
      onChange={(position) => useLook.setState({ wipe: position })}
    >
      <SliderTrack className="track" onPointerDownCapture={letGo}>
        <SliderThumb className="thumb" inputRef={input}>
          <Icon name="wipe" />
        </SliderThumb>
      </SliderTrack>
    </Slider>
  );
}

/** It names a single plane or field too, since the tool that chose it may be out of sight. */
function captionOf(label: string, { plane, field }: Look): string {
  const parts = [plane !== undefined && PLANES[plane], field !== undefined && `${field ? 'bottom' : 'top'} field`];
  return [label, ...parts.filter(Boolean)].join(' · ');
}

/** Where the pointer is, in the pane that it is over. */
function inPane(stage: HTMLElement, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const panes = [...stage.querySelectorAll('.pane')].map((pane) => pane.getBoundingClientRect());
  const { left, top } = panes.findLast((pane) => pane.left <= clientX) ?? panes[0];
  return { x: clientX - left, y: clientY - top };
}

/** Two canvases, each a pixel for each sample. Comparing, zooming and panning are only a matter of where they lie. */
export function Stage({ tape, built, children }: { tape: OpenTape; built: Built; children: ReactNode }): ReactElement {
  const stage = useRef<HTMLDivElement>(null);
  const [look, screen] = [useLook(), useScreen()];
  const [pointer, setPointer] = useState<Point>();

  useEffect(() => {
    const element = stage.current;
    if (!element) return undefined;
    const [left, right] = element.querySelectorAll('canvas');
    const resizing = new ResizeObserver(([{ contentRect }]) => {
      useScreen.setState({ pane: { width: Math.max(contentRect.width, 1), height: Math.max(contentRect.height, 1) } });
    });
    for (const pane of element.querySelectorAll('.pane.left')) resizing.observe(pane);
    // React's own listener is passive, so it could not keep a pinch from zooming the page.
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      zoomBy(2 ** (-event.deltaY / (event.ctrlKey ? PINCH : WHEEL)), inPane(element, event));
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    const stop = project(tape, { left, right });
    return () => {
      stop();
      resizing.disconnect();
      element.removeEventListener('wheel', onWheel);
    };
  }, [tape]);

  const scene = sceneOf(tape.source.format, screen);
  const place = placeOf(scene, look);
  const sheet = boxOf(place, scene.extent);
  const visible = intersection(sheet, { left: 0, top: 0, ...scene.pane });
  const { mode, flipped } = arrangementOf(look);
  const [left, right] = SIDES.map((side) => subjectOn(side, look[side], subjectsOf(built.recipe, look.held)));
  const labels = {
    left: left.label,
    right: mode === 'difference' ? `${right.label} minus ${left.label}, ×${look.gain}` : right.label,
  };
  const isComparing = left.recipe.steps.length + right.recipe.steps.length > 0;
  const wipe = isComparing ? look.wipe : 0;
  const edge = { wipe, flip: Number(flipped === 'left'), split: 0, difference: 0 }[mode];
  const isLate = screen.right?.view.frame !== screen.left?.view.frame;

  function onPointerDown(event: PointerEvent<HTMLElement>): void {
    const isOnPicture = event.target instanceof Element && !event.target.closest('button');
    if (look.zoom !== undefined && isOnPicture) event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onPointerMove(event: PointerEvent<HTMLElement>): void {
    const isPanning = event.currentTarget.hasPointerCapture(event.pointerId);
    if (isPanning) panBy({ x: event.movementX, y: event.movementY });
    if (look.hasTools) setPointer(inPane(event.currentTarget, event));
  }

  const probed = pointer ? pointIn(place, pointer) : look.zoom === undefined ? undefined : centreOf(scene, look);
  return (
    <div
      ref={stage}
      className={`stage ${mode}-mode`}
      data-zoomed={look.zoom !== undefined || undefined}
      data-blocky={(look.zoom ?? 0) >= BLOCKY || undefined}
      data-late={isLate || undefined}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerLeave={() => setPointer(undefined)}
    >
      {SIDES.map((side) => (
        <div
          key={side}
          className={`pane ${side}`}
          style={side === 'right' ? { clipPath: `inset(0 0 0 ${visible.left + edge * visible.width}px)` } : undefined}
        >
          <div className={side === 'right' ? 'sheet screen' : 'sheet'} style={sheet} />
          <canvas role="img" aria-label={labels[side]} style={boxOf(place, screen[side]?.framing ?? WHOLE)} />
          {(isComparing || look.plane !== undefined || look.field !== undefined) && (
            <div className="caption" style={visible} aria-hidden>
              <span>{captionOf(labels[side], look)}</span>
            </div>
          )}
        </div>
      ))}
      <div className="pane guides">
        {mode === 'wipe' && isComparing && <Wipe box={visible} labels={labels} />}
        {isLate && screen.left && isComparing && (
          <div className="caption late" style={visible} aria-hidden>
            <span>Restoring…</span>
          </div>
        )}
        {look.region && <RegionOverlay tape={tape} region={look.region} place={place} />}
        {look.hasTools && probed && !pointer && <div className="crosshair" />}
      </div>
      {look.hasTools && probed && !look.region && (
        <Readout tape={tape} point={probed} labels={[left.label, right.label]} />
      )}
      {children}
    </div>
  );
}
