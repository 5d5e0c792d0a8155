// Where pictures lie in a pane of the viewer. A `Framing` is in fractions of the source, and a `Box` in CSS pixels.
import type { Point } from '../../src/engine/readout.ts';
import type { Framing } from '../../src/graph/clip.ts';
import type { Size } from '../../src/graph/format.ts';
import type { Look } from './store.ts';

export type Box = Framing;
export type Camera = Pick<Look, 'zoom' | 'centre'>;

export const WHOLE: Framing = { left: 0, top: 0, width: 1, height: 1 };
const CLOSEST = 64;

export interface Scene {
  readonly pane: Size;
  /** The source's picture in screen pixels, at a zoom of 1. */
  readonly source: Size;
  /** What there is to see. A border takes it beyond the source. */
  readonly extent: Framing;
  readonly pixelRatio: number;
}

export const clamp = (value: number, low: number, high: number): number => Math.max(low, Math.min(value, high));

function combined(a: Box, b: Box, start: typeof Math.min, end: typeof Math.min): Box {
  const [left, top] = [start(a.left, b.left), start(a.top, b.top)];
  const [right, bottom] = [end(a.left + a.width, b.left + b.width), end(a.top + a.height, b.top + b.height)];
  return { left, top, width: Math.max(right - left, 0), height: Math.max(bottom - top, 0) };
}

export const union = (a: Box, b: Box): Box => combined(a, b, Math.min, Math.max);
export const intersection = (a: Box, b: Box): Box => combined(a, b, Math.max, Math.min);

/** The zoom at which all of the extent just fits. */
export const fitOf = ({ pane, source, extent, pixelRatio }: Scene): number =>
  pixelRatio * Math.min(pane.width / (source.width * extent.width), pane.height / (source.height * extent.height));

export const centreOf = ({ extent }: Scene, { zoom, centre }: Camera): Point =>
  zoom === undefined ? { x: extent.left + extent.width / 2, y: extent.top + extent.height / 2 } : centre;

/** Where the source's picture lies. */
export function placeOf(scene: Scene, camera: Camera): Box {
  const { pane, source, pixelRatio } = scene;
  const scale = (camera.zoom ?? fitOf(scene)) / pixelRatio;
  const [width, height, { x, y }] = [source.width * scale, source.height * scale, centreOf(scene, camera)];
  return { left: pane.width / 2 - x * width, top: pane.height / 2 - y * height, width, height };
}

export const boxOf = (place: Box, { left, top, width, height }: Framing): Box => ({
  left: place.left + left * place.width,
  top: place.top + top * place.height,
  width: width * place.width,
  height: height * place.height,
});

/** How far across and down a box a place in the pane is. */
export const pointIn = (box: Box, { x, y }: Point): Point => ({
  x: (x - box.left) / box.width,
  y: (y - box.top) / box.height,
});

/** Moves the picture by CSS pixels. Any of its pixels can come to the middle, and so it cannot be lost. */
export function panned(scene: Scene, camera: Camera, by: Point): Camera {
  if (camera.zoom === undefined) return camera;
  const { left, top, width, height } = scene.extent;
  const { x, y } = pointIn(placeOf(scene, camera), { x: scene.pane.width / 2 - by.x, y: scene.pane.height / 2 - by.y });
  const inside = 1 - 1e-6;
  const centre = { x: clamp(x, left, left + width * inside), y: clamp(y, top, top + height * inside) };
  return { zoom: camera.zoom, centre };
}

/** What lies at `anchor`, a place in the pane, stays there. */
export function zoomed(scene: Scene, camera: Camera, zoom: number, anchor?: Point): Camera {
  const middle = { x: scene.pane.width / 2, y: scene.pane.height / 2 };
  const { x, y } = anchor ?? middle;
  const centre = pointIn(placeOf(scene, camera), { x, y });
  return panned(scene, { zoom: Math.min(zoom, CLOSEST), centre }, { x: x - middle.x, y: y - middle.y });
}
