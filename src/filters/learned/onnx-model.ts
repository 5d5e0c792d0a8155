import { z } from 'zod';
import { type Clip, mapPlanes, withChannels } from '../../graph/clip.ts';
import { isInterlaced, LARGEST_SIDE } from '../../graph/format.ts';
import { quoted } from '../../graph/nearest.ts';
import { Refusal } from '../../graph/refusal.ts';
import { findModel, type ModelFile } from '../../models/model-file.ts';
import type { Tiling } from '../../models/tiles.ts';
import { toRgb, withLayout } from '../colour/matrix.ts';
import { expr, formula } from '../expr/formula.ts';
import { defineFilter, type Supplies } from '../filter.ts';
import { resize } from '../scale/resize.ts';
import { infer } from './infer.ts';

/** The parameter must be called `model`: that is how a recipe's files are found. */
export const modelPath = z.string().meta({ format: 'model' });

const USUAL_TILE = 384;
/** The last layers work at the output's size, and take the most memory. */
const USUAL_OUTPUT_TILE = 768;
const USUAL_OVERLAP = 16;
/** Models are trained on nothing outside this span. */
const CLAMPED = 'x 0 1 clamp';

interface Tiles {
  readonly tilesize?: number;
  readonly overlap?: number;
}

function tilingFor({ network, size, multiple }: ModelFile, { tilesize, overlap }: Tiles): Tiling {
  const { name, scale } = network.signature;
  if (size && tilesize !== undefined) {
    throw new Refusal(`${name} takes tiles of ${size.width}x${size.height} and no others. Leave tilesize out.`);
  }
  const wanted = tilesize ?? Math.max(2 * multiple, Math.min(USUAL_TILE, USUAL_OUTPUT_TILE / scale));
  const side = multiple * Math.max(1, Math.floor(wanted / multiple));
  const tile = size ?? { width: side, height: side };
  const shortest = Math.min(tile.width, tile.height);
  const most = Math.floor((shortest - multiple) / 3);
  const margin = overlap ?? Math.min(USUAL_OVERLAP, shortest >> 3, most);
  if (margin > most) {
    throw new Refusal(`overlap is ${margin}; with tiles of ${tile.width}x${tile.height} it must be at most ${most}.`);
  }
  return { tile, fixed: size !== undefined, multiple, margin };
}

export function suppliedModel(path: string, { models = [] }: Supplies): ModelFile {
  const model = findModel(models, path);
  if (model) return model;
  throw new Refusal(
    path ? `the model ${quoted(path)} is not loaded. Choose its file.` : 'choose a model: an .onnx file.',
  );
}

/** A model of one channel redraws luma, and colour is scaled to match. One of three sees R, G and B. */
export function throughModel(clip: Clip, model: ModelFile, tiles: Tiles = {}): Clip {
  const { network } = model;
  const { name, inputs, scale } = network.signature;
  const { width, height, layout } = clip.format;
  if (scale > 1 && isInterlaced(clip.format)) {
    throw new Refusal(
      `${name} enlarges, and the pictures are still interlaced. Put a step that deinterlaces before it.`,
    );
  }
  const tiling = tilingFor(model, tiles);
  const enlarged = resize(clip, { width: scale * width, height: scale * height });
  if (inputs === 3) {
    const channels = infer(network, expr([toRgb(clip)], CLAMPED).channels, tiling);
    return withLayout(withChannels(enlarged, channels, { layout: 'rgb' }), layout);
  }
  return mapPlanes(
    enlarged,
    (_, plane) => infer(network, [formula([clip.channels[plane]], CLAMPED)], tiling)[0],
    layout === 'rgb' ? undefined : [0],
  );
}

export const onnxModel = defineFilter({
  name: 'onnx_model',
  title: 'Run your own model',
  group: 'Sharpen and soften',
  summary: 'Restores or enlarges the picture with a neural network from an ONNX file, such as ArtCNN.',
  learned: true,
  parameters: {
    model: modelPath.describe('An .onnx file that takes luma or RGB. Its scale is read from it.'),
    tilesize: z
      .int()
      .min(16)
      .max(LARGEST_SIDE)
      .optional()
      .meta({ examples: [USUAL_TILE] })
      .describe(`The longest side of a tile. Less needs less memory. ${USUAL_TILE} unless given, and less above 2x.`),
    overlap: z
      .int()
      .min(0)
      .max(256)
      .optional()
      .meta({ examples: [USUAL_OVERLAP] })
      .describe(
        `The pixels thrown away where a tile was cut. Raise it if tiles show. Up to ${USUAL_OVERLAP} unless given.`,
      ),
  },
  build: (clip, { model, ...tiles }, supplies) => throughModel(clip, suppliedModel(model, supplies), tiles),
});
