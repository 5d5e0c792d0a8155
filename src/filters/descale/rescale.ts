// Undoes a poor enlargement and does it again well, wherever masks say that this is safe.
import { z } from 'zod';
import { type Channel, replaceRanges } from '../../graph/channel.ts';
import { type Clip, withChannels, withFormat } from '../../graph/clip.ts';
import { LARGEST_SIDE } from '../../graph/format.ts';
import { Refusal } from '../../graph/refusal.ts';
import { boxBlur } from '../blur/blur.ts';
import { checkSomethingIsLeft, cropClip } from '../clip/crop.ts';
import { fill } from '../clip/fill.ts';
import { overlay } from '../clip/overlay.ts';
import { planeOf } from '../clip/planes.ts';
import { edges } from '../edge/edges.ts';
import { expr, formula } from '../expr/formula.ts';
import { supersample } from '../fields/interpolator.ts';
import { type Arguments, defineFilter, type Supplies } from '../filter.ts';
import { modelPath, suppliedModel, throughModel } from '../learned/onnx-model.ts';
import { closing, expand } from '../morpho/morphology.ts';
import { nnedi3Interpolator } from '../nnedi3/nnedi3.ts';
import { otherClip } from '../parameters.ts';
import { frameRanges, resolveRanges } from '../ranges.ts';
import { removeGrainClip } from '../rank/remove-grain.ts';
import { chooseKernel, kernelName, kernelNamed, kernelParameters, scalerName } from '../scale/kernel-names.ts';
import { BILINEAR } from '../scale/kernels.ts';
import { inLight } from '../scale/light.ts';
import { borderHandling, side } from '../scale/parameters.ts';
import type { Region } from '../scale/resampler.ts';
import { resize } from '../scale/resize.ts';
import { cutsOf } from '../scenes/shots.ts';
import { descaleClip, enlargeAgain, type Enlargement } from './descale.ts';
import { nativeGrid } from './native-grid.ts';
import { checkMask, fieldBased, ignoreMask, nativeShift } from './parameters.ts';

const length = z.number().min(1).max(LARGEST_SIDE);
const cut = (title: string): z.ZodInt => z.int().min(0).max(LARGEST_SIDE).meta({ title });

const parameters = {
  height: length
    .meta({ examples: [240] })
    .describe('The height before the picture was enlarged. It may have a fraction.'),
  ...kernelParameters,
  kernel: kernelName.meta({ examples: ['catrom'] }).describe('The kernel that enlarged it.'),
  upscaler: z
    .enum(['nnedi3', ...scalerName.options])
    .default('nnedi3')
    .describe('What doubles the small picture. nnedi3 draws the cleanest edges, and a kernel is much faster.'),
  model: modelPath.optional().describe('An .onnx file that enlarges, such as ArtCNN, in place of upscaler.'),
  downscaler: kernelName.default('hermite').describe("The kernel that goes from the doubled size to the input's."),
  downscaler_linear: z.boolean().default(true).describe('Does that in linear light, which keeps thin bright lines.'),
  width: length.optional().describe('The width before the picture was enlarged. In proportion unless given.'),
  fractional: z.boolean().default(false).describe('Treats a whole height like one with a fraction: 800 as 800.0.'),
  base_height: side
    .optional()
    .describe('The rows in which a fractional height is centred. The next even number unless given.'),
  base_width: side.optional().describe('The same for the width.'),
  crop: z
    .tuple([cut('Left'), cut('Right'), cut('Top'), cut('Bottom')])
    .default([0, 0, 0, 0])
    .describe('Bars that were added after the enlargement, and are left as they are. Masks have the size within them.'),
  shift: nativeShift,
  field_based: fieldBased,
  border_handling: borderHandling,
  line_mask: otherClip.optional().describe('A mask that is white where the new picture is to be used.'),
  credit_mask: otherClip.optional().describe('A mask that is white where the input is to stay, such as on captions.'),
  ignore_mask: ignoreMask,
  default_line_mask: z.boolean().default(false).describe('Uses the new picture only at edges, in place of line_mask.'),
  default_credit_mask: z
    .boolean()
    .default(false)
    .describe('Keeps whatever is too sharp to have been enlarged, in place of credit_mask.'),
  thr: z.number().min(0).max(1).default(0.216).describe('For the default credit mask: less keeps more of the input.'),
  expand: z.int().min(0).max(64).default(4).describe('For the default credit mask: the pixels by which it grows.'),
  credit_ranges: frameRanges.optional().describe('The frames in which the credit mask counts. All unless given.'),
  stabilize: z
    .boolean()
    .default(false)
    .describe('Steadies the credit mask through time, within each scene and each of credit_ranges.'),
  scenechanges: z
    .array(z.int().min(0))
    .optional()
    .describe("For stabilize: each scene's first frame. Found from the pictures unless given."),
  output: z
    .enum(['descale', 'rescale', 'doubled', 'upscale', 'line_mask', 'credit_mask'])
    .default('upscale')
    .describe('The finished picture is upscale. The others show a stage on the way, in gray.'),
};

type Settings = Arguments<typeof parameters>;

function double(native: Clip, { upscaler, model }: Settings, supplies: Supplies): Clip {
  const { width, height } = native.format;
  if (model !== undefined) {
    const file = suppliedModel(model, supplies);
    const { name, scale } = file.network.signature;
    if (scale === 1) throw new Refusal(`${name} keeps a picture's size. Choose a model that enlarges it.`);
    return throughModel(native, file);
  }
  if (upscaler === 'nnedi3') return supersample(native, nnedi3Interpolator(supplies));
  return resize(native, { width: 2 * width, height: 2 * height, kernel: kernelNamed(upscaler) });
}

/** The part of the doubled picture that the input shows. */
function regionOf(doubled: Clip, { region, width, shift: [up, left] }: Required<Enlargement>): Region {
  const zoom = doubled.format.width / width;
  const [across, down] = [zoom * (region.left + left), zoom * (region.top + up)];
  return { left: across, top: down, width: zoom * region.width, height: zoom * region.height };
}

function lineMask(luma: Clip, doubled: Clip, enlargement: Required<Enlargement>, settings: Settings): Channel {
  const { width, height } = luma.format;
  let mask = checkMask('line_mask', settings.line_mask, luma.format) ?? fill(luma.format, luma.length, 1);
  if (settings.default_line_mask) {
    const lines = withChannels(doubled, [closing(edges(doubled.channels[0], 'kirsch'))]);
    [mask] = resize(lines, { width, height, kernel: BILINEAR, region: regionOf(doubled, enlargement) }).channels;
  }
  if (enlargement.border === 'mirror') return mask;
  // Such borders leave a dark or smeared rim, which the new picture repairs.
  const radius = Math.max(1, enlargement.kernel.support);
  return formula([mask], 'X Y min width 1 - X - min height 1 - Y - min $radius < 1 x ?', { radius });
}

/** A vote among seven frames removes what flickers, and the rest then lasts a few frames longer each way. */
function stabilized(mask: Channel, cuts: readonly number[]): Channel {
  const mean = (source: Channel, radius: number): Channel => boxBlur(source, radius, { mode: 'temporal', cuts });
  const voted = formula([mean(formula([mask], 'x 0.5 >'), 3)], 'x 0.5 >');
  return formula([mean(voted, 7)], 'x 7 * 1 >=');
}

function creditMask(luma: Clip, rescaled: Clip, settings: Settings, supplies: Supplies): Channel {
  const none = fill(luma.format, luma.length, 0);
  let mask = checkMask('credit_mask', settings.credit_mask, luma.format) ?? none;
  if (settings.default_credit_mask) {
    const [error] = removeGrainClip(removeGrainClip(expr([luma, rescaled], 'x y - abs'), 2), 2).channels;
    mask = expand(formula([error], 'x 16 * $thr >=', { thr: settings.thr }), { sw: settings.expand, mode: 'ellipse' });
  }
  const ranges = settings.credit_ranges && resolveRanges(settings.credit_ranges, luma.length);
  if (settings.stabilize) {
    const ends = ranges?.flatMap(([first, last]) => [first, last + 1]) ?? [];
    const cuts = new Set([0, ...ends, ...(settings.scenechanges ?? cutsOf(luma, supplies))]);
    mask = stabilized(
      mask,
      [...cuts].sort((a, b) => a - b),
    );
  }
  return ranges ? replaceRanges(none, mask, ranges) : mask;
}

function build(clip: Clip, settings: Settings, supplies: Supplies): Clip {
  const { shift, output, field_based, border_handling: border } = settings;
  const [left, right, top, bottom] = settings.crop;
  const margins = { left, right, top, bottom };
  checkSomethingIsLeft(clip.format, margins);
  if (clip.format.layout === 'rgb')
    throw new Refusal('it works on luma, and the clip is R, G and B. Put it outside the linear light.');
  const whole = planeOf(clip, 0);
  const luma = cropClip(whole, margins);
  const uncropped = (inner: Channel): Channel =>
    luma === whole ? inner : overlay(whole.channels[0], inner, [left, top]);

  const enlargement = { ...nativeGrid(clip.format, settings, margins), kernel: chooseKernel(settings), shift, border };
  const fields = withFormat(luma, { fieldOrder: field_based ?? luma.format.fieldOrder });
  const descaled = descaleClip(fields, enlargement, checkMask('ignore_mask', settings.ignore_mask, luma.format));
  // `field_based` tells how a progressive picture was enlarged, so its fields belong together again.
  const native = field_based ? withFormat(descaled, { fieldOrder: 'progressive' }) : descaled;
  if (output === 'descale') return native;

  const rescaled = enlargeAgain(native, enlargement, fields.format);
  if (output === 'rescale') return withChannels(whole, [uncropped(rescaled.channels[0])]);
  const credit = creditMask(luma, rescaled, settings, supplies);
  if (output === 'credit_mask') return withChannels(luma, [credit]);

  const doubled = double(native, settings, supplies);
  if (output === 'doubled') return doubled;
  const line = lineMask(luma, doubled, enlargement, settings);
  if (output === 'line_mask') return withChannels(luma, [line]);

  const { width, height } = luma.format;
  const kernel = kernelNamed(settings.downscaler);
  const fresh = inLight(doubled, { linear: settings.downscaler_linear }, kernel, (light) =>
    resize(light, { width, height, kernel, region: regionOf(doubled, enlargement) }),
  );
  const merged = formula([...luma.channels, ...fresh.channels, line, credit], 'x y z 1 min a 0 1 clamp - 0 max lerp');
  return withChannels(clip, [uncropped(merged), ...clip.channels.slice(1)]);
}

export const rescale = defineFilter({
  name: 'rescale',
  title: 'Redo an enlargement',
  group: 'Size and position',
  summary: 'Recovers the small picture that was scaled up, and enlarges it again with cleaner edges.',
  parameters,
  build,
});
