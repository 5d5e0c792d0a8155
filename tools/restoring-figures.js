// The half of restoring-pictures.js that runs in the browser.
/* global OffscreenCanvas, VideoFrame */
import { recordSample } from '../app/sample/sample.ts';
import { RASTER } from '../app/sample/wear.ts';
import { levelsOf, restored } from '../src/testing/render.ts';
import { labelled } from '../src/testing/survey.ts';
import { makeTape } from '../src/testing/tape.ts';

const { width, height } = RASTER;
const [FRAME, VIEW, ZOOM, GAP] = [30, { width: 120, height: 80 }, 2, 4];

const deinterlace = { filter: 'mc_deinterlace' };
const denoise = { filter: 'mc_denoise', luma: 4.5, chroma: 4 };
const shift = { filter: 'shift', shift: [0, [0, 2.5]] };
const clean = [deinterlace, denoise, shift];
const damage = { filter: 'simulate_tape', seed: 2, edge_waving: 2, mistracking: 2, ranges: [[FRAME - 1, FRAME + 1]] };
const tables = labelled(`${'.'.repeat(FRAME - 1)}xxx${'.'.repeat(FRAME - 2)}`);

/** A number from -1 to 1 that looks random. */
const scatter = (n) => ((Math.abs(Math.sin(n * 12.9898)) * 87517.09) % 2) - 1;
const moved = (line, x) => line[Math.floor(x)] * (1 - (x % 1)) + line[Math.floor(x) + 1] * (x % 1);

/** The sample lacks these faults. Each gives the luma at `x` of line `y` of frame `n`. */
const FAULTS = {
  dropouts: (line, x, y, n) => (scatter(y + n * height) > 0.93 && (x + 97 * y + 53 * n) % 160 < 50 ? 235 : line[x]),
  jitter: (line, x, y, n) => moved(line, x + 1.2 * scatter(y + n * height)),
  flagging: (line, x, y) => moved(line, x - 14 * Math.max(0, 1 - y / 60) ** 2),
  halos: (line, x) => line[x] + 0.8 * (line[x] - (line[x - 4] + line[x - 3] + line[x + 3] + line[x + 4]) / 4),
};

const FIGURES = {
  deflag: { at: [0, 0], fault: 'flagging', after: [{ filter: 'deflag', bend: 14, lines: 60 }] },
  repair_damage: { at: [290, 80], before: [damage, ...clean], after: [damage, { filter: 'repair_damage' }, ...clean] },
  repair_dropouts: { at: [470, 310], fault: 'dropouts', after: [{ filter: 'repair_dropouts' }] },
  dejitter: { at: [290, 80], fault: 'jitter', before: clean, after: [{ filter: 'dejitter' }, ...clean] },
  mc_deinterlace: { at: [40, 270], after: [deinterlace] },
  mc_denoise: { at: [340, 150], before: [deinterlace], after: [deinterlace, denoise] },
  dehalo: {
    at: [470, 310],
    fault: 'halos',
    before: clean,
    after: [...clean, { filter: 'dehalo', width: 5, overshoot: 0.3 }],
  },
  colour: { at: [290, 80], before: [deinterlace, denoise], after: [...clean, { filter: 'sharpen_colour' }] },
  estimate_motion: { at: [40, 270], before: clean, after: [...clean, { filter: 'estimate_motion', show: 'motion' }] },
};

function footageOf(y4m, fault) {
  const [first, size] = [y4m.indexOf(10) + 1, 'FRAME\n'.length + 2 * width * height];
  const picture = async (n) => {
    const samples = new Uint8ClampedArray(y4m.subarray(first + n * size + 'FRAME\n'.length, first + (n + 1) * size));
    for (let y = 0; fault && y < height; y++) {
      const line = samples.slice(y * width, (y + 1) * width);
      samples.set(
        line.map((_, x) => fault(line, x, y, n) || 16),
        y * width,
      );
    }
    return new Uint8Array(samples.buffer);
  };
  return { ...makeTape({ width, height, tag: 'tff', length: 2 * FRAME }), picture };
}

async function frameAfter(footage, steps) {
  const result = restored(footage, steps, { tables });
  const planes = await levelsOf(result, (FRAME * result.length) / footage.length);
  return new VideoFrame(Uint8ClampedArray.from(planes.flatMap(({ data }) => [...data])), {
    format: result.format.layout === '4:4:4' ? 'I444' : 'I422',
    codedWidth: result.format.width,
    codedHeight: result.format.height,
    timestamp: 0,
    colorSpace: { matrix: 'smpte170m', primaries: 'bt709', transfer: 'iec61966-2-1', fullRange: false },
  });
}

async function drawFigure(y4m, { at: [x, y], fault, before = [], after }) {
  // A margin around the view is all that the steps need, and far quicker than the whole picture.
  const [left, top] = [x, y].map((start) => Math.max(0, start - 48));
  const crop = {
    filter: 'crop',
    left,
    top,
    right: Math.max(0, width - left - 256),
    bottom: Math.max(0, height - top - 176),
  };
  const [across, down] = [ZOOM * VIEW.width, ZOOM * VIEW.height];
  const canvas = new OffscreenCanvas(2 * across + GAP, down);
  const pen = Object.assign(canvas.getContext('2d'), { imageSmoothingEnabled: false });
  for (const [side, steps] of [before, after].entries()) {
    const frame = await frameAfter(footageOf(y4m, FAULTS[fault]), [crop, ...steps]);
    pen.drawImage(frame, x - left, y - top, VIEW.width, VIEW.height, side * (across + GAP), 0, across, down);
    frame.close();
  }
  const file = await canvas.convertToBlob({ type: 'image/webp', quality: 0.95 });
  return [...new Uint8Array(await file.arrayBuffer())];
}

/** Each figure's name, and the bytes of its file. */
export async function drawFigures() {
  const y4m = new Uint8Array(await (await recordSample()).arrayBuffer());
  const drawn = [];
  for (const [name, figure] of Object.entries(FIGURES)) drawn.push([name, await drawFigure(y4m, figure)]);
  return drawn;
}
