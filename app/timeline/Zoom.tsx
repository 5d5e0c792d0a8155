import { type PointerEvent, type ReactElement, type RefObject, useEffect } from 'react';
import { IconButton } from '../widgets/IconButton.tsx';
import { follow, placeAt } from './pointer.ts';
import { scrollTo, showAll, useView, zoom } from './view.ts';

const STEP = 2;
/** Of the wheel, for each doubling. A pinch comes as a wheel with Ctrl, in far smaller amounts. */
const PIXELS = { wheel: 200, pinch: 60, line: 32 };

/** The wheel zooms about the pointer, and scrolls sideways with Shift. Lanes that overflow keep it, unless Ctrl is down. */
export function useWheel(ref: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const lanes = ref.current;
    if (!lanes) return undefined;
    const onWheel = (event: WheelEvent): void => {
      const { start, share, tools } = useView.getState();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS.line;
      const [across, down] = (event.shiftKey ? [event.deltaX + event.deltaY, 0] : [event.deltaX, event.deltaY]).map(
        (delta) => delta * unit,
      );
      const isSideways = Math.abs(across) > Math.abs(down);
      const canScroll = lanes.scrollHeight > lanes.clientHeight && !event.ctrlKey;
      if (tools.length === 0 || (canScroll && !isSideways)) return;
      event.preventDefault();
      if (isSideways) scrollTo(start + (share * across) / lanes.clientWidth);
      else zoom(STEP ** (-down / (event.ctrlKey ? PIXELS.pinch : PIXELS.wheel)), placeAt(lanes, event.clientX));
    };
    // React's own listener is passive, and could not stop the page from zooming.
    lanes.addEventListener('wheel', onWheel, { passive: false });
    return () => lanes.removeEventListener('wheel', onWheel);
  }, [ref]);
}

/** The view follows the playhead, so the keyboard has no need of the scroll bar. */
export function ZoomBar(): ReactElement {
  const { start, share } = useView();
  function onPointerDown(press: PointerEvent<HTMLElement>): void {
    const { left, width } = press.currentTarget.getBoundingClientRect();
    const held = (press.clientX - left) / width - start;
    const grip = held >= 0 && held <= share ? held : share / 2;
    const onMove = (x: number): void => scrollTo((x - left) / width - grip);
    onMove(press.clientX);
    follow(press, onMove);
  }
  return (
    <div className="zoom-bar">
      <div className="cluster">
        <IconButton icon="subtract" label="Zoom the timeline out" shortcut="−" onPress={() => zoom(1 / STEP)} />
        <IconButton icon="add" label="Zoom the timeline in" shortcut="+" onPress={() => zoom(STEP)} />
        <IconButton icon="whole" label="Show the whole tape" onPress={showAll} />
      </div>
      <div className="scroll-bar" onPointerDown={onPointerDown} data-whole={share === 1}>
        <div style={{ left: `min(${100 * start}%, 100% - 12px)`, width: `${100 * share}%` }} />
      </div>
    </div>
  );
}
