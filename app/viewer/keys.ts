import type { Shortcut } from '../playback/shortcuts.ts';
import { lookTowards, toggleFullScreen, zoomIn, zoomOut, zoomTo } from './camera.ts';
import { toggleDrawing } from './drawing.ts';
import { flip, toggle, useLook } from './store.ts';

export const VIEWER_KEYS: readonly Shortcut[] = [
  { label: 'T', does: 'Show or hide the tools', actions: { t: () => toggle('hasTools') } },
  {
    label: '1 2 4',
    does: 'Wipe, side by side, or difference',
    actions: {
      1: () => useLook.setState({ mode: 'wipe' }),
      2: () => useLook.setState({ mode: 'split' }),
      4: () => useLook.setState({ mode: 'difference' }),
    },
  },
  { label: '3', does: 'Flip between the two sides', actions: { 3: flip } },
  {
    label: 'Z 0',
    does: 'Zoom in, or out with Shift; fit',
    actions: { z: ({ shiftKey }) => (shiftKey ? zoomOut() : zoomIn()), 0: () => zoomTo() },
  },
  {
    label: 'Alt+arrows',
    does: 'Pan, or by one pixel with Shift',
    actions: {
      'alt+arrowleft': ({ shiftKey }) => lookTowards(-1, 0, shiftKey),
      'alt+arrowright': ({ shiftKey }) => lookTowards(1, 0, shiftKey),
      'alt+arrowup': ({ shiftKey }) => lookTowards(0, -1, shiftKey),
      'alt+arrowdown': ({ shiftKey }) => lookTowards(0, 1, shiftKey),
    },
    repeats: true,
  },
  { label: 'R', does: 'Draw a crop or a mask', actions: { r: toggleDrawing } },
  { label: 'W', does: 'Show or hide the scopes', actions: { w: () => toggle('hasScopes') } },
  { label: 'F', does: 'Full screen', actions: { f: toggleFullScreen } },
  { label: '?', does: 'This list', actions: { '?': () => toggle('hasKeyList') } },
];
