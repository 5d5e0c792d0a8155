import type { Point } from '../../src/engine/readout.ts';
import { displayAspect, type Format } from '../../src/graph/format.ts';
import { useStudio } from '../store.ts';
import { type Camera, fitOf, panned, type Scene, union, WHOLE, zoomed } from './geometry.ts';
import { type Screen, useScreen } from './screen.ts';
import { useLook } from './store.ts';

export function sceneOf(format: Format, { pane, left, right }: Screen): Scene {
  const source = { width: format.height * displayAspect(format), height: format.height };
  const extent = union(left?.framing ?? WHOLE, right?.framing ?? WHOLE);
  return { pane, source, extent, pixelRatio: devicePixelRatio };
}

function move(change: (scene: Scene, camera: Camera) => Partial<Camera>): void {
  const { tape } = useStudio.getState();
  if (tape) useLook.setState((look) => change(sceneOf(tape.source.format, useScreen.getState()), look));
}

/** Without a zoom, the picture fits the viewer. */
export function zoomTo(zoom?: number): void {
  move((scene, camera) => (zoom === undefined ? { zoom } : zoomed(scene, camera, zoom)));
}

/** Zooming out ends where the picture fits. */
function zoomWith(next: (zoom: number) => number, anchor?: Point): void {
  move((scene, camera) => {
    const zoom = next(camera.zoom ?? fitOf(scene));
    return zoom > fitOf(scene) ? zoomed(scene, camera, zoom, anchor) : { zoom: undefined };
  });
}

export const zoomBy = (factor: number, anchor: Point): void => zoomWith((zoom) => zoom * factor, anchor);

/** To the next power of two, at which every row is equally high. */
export const zoomIn = (): void => zoomWith((zoom) => 2 ** (Math.floor(Math.log2(zoom)) + 1));
export const zoomOut = (): void => zoomWith((zoom) => 2 ** (Math.ceil(Math.log2(zoom)) - 1));

export const panBy = (by: Point): void => move((scene, camera) => panned(scene, camera, by));

/** Looks further across and down, by an eighth of the viewer or by one of the source's pixels. */
export function lookTowards(across: number, down: number, isFine: boolean): void {
  const columns = useStudio.getState().tape?.source.format.width ?? 1;
  move((scene, camera) => {
    const row = (camera.zoom ?? 1) / scene.pixelRatio;
    const [x, y] = isFine ? [(row * scene.source.width) / columns, row] : [scene.pane.width / 8, scene.pane.height / 8];
    return panned(scene, camera, { x: -across * x, y: -down * y });
  });
}

/** The whole page goes, since menus and dialogs lie outside the viewer. The style sheet hides the rest. */
export function toggleFullScreen(): void {
  if (!document.fullscreenEnabled) return;
  const change = document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen();
  change.catch(() => useStudio.setState({ notice: 'The browser does not allow full screen here.' }));
}
