// What a user can ask of an export. The command line's flags, a job's fields and the studio's dialog all follow it.
import { z } from 'zod';
import { Refusal } from '../graph/refusal.ts';
import { type SoundChoice, VIDEO_CODECS } from '../media/movie.ts';

export const CONTAINERS = ['mp4', 'mkv', 'y4m', 'png'] as const;
export type Container = (typeof CONTAINERS)[number];

export const QUALITIES = ['small', 'high', 'highest'] as const;
export type Quality = (typeof QUALITIES)[number];

export const SIZES = ['source', 'square', '720p', '1080p', '1440p', '2160p', 'upscale'] as const;
export type SizeName = (typeof SIZES)[number];

/** In megabits a second. */
export const BITRATES = { min: 0.1, max: 200 };
/** In milliseconds, either way. */
export const LONGEST_SOUND_OFFSET = 60_000;

const range = z.tuple([z.int().min(0), z.int()]).refine(([from, to]) => from < to);

export const exportOptions = z.object({
  range: z
    .custom<readonly [number, number]>(
      (value) => range.safeParse(value).success,
      'two frame numbers, the lower one first',
    )
    .optional()
    .describe('only these output frames, counted from 0 and not including the last'),
  frame: z.int().min(0).optional().describe('the output frame that a .png shows (default: 0)'),
  depth: z
    .literal([8, 10, 16])
    .optional()
    .describe("bits per sample: 8, 10 or 16 (default: 8 for .mp4, 10 for .mkv, the source's for .y4m)"),
  codec: z.enum(VIDEO_CODECS).optional().describe('of an .mp4: h264, av1 or vp9 (default: h264)'),
  quality: z.enum(QUALITIES).optional().describe('of an .mp4: small, high or highest (default: high)'),
  bitrate: z
    .number()
    .min(BITRATES.min)
    .max(BITRATES.max)
    .optional()
    .describe("of an .mp4's pictures, in megabits a second, in place of a quality"),
  size: z
    .enum(SIZES)
    .optional()
    .describe(
      'source, square (pixels), 720p, 1080p, 1440p, 2160p or upscale, which is 1080p by NNEDI3 (default: source)',
    ),
  before_after: z.boolean().optional().describe('show the original beside the restored picture'),
  sound_track: z
    .union([z.int().min(1), z.literal('none')])
    .optional()
    .describe('counted from 1, or none (default: the first that can be decoded)'),
  sound_offset: z
    .number()
    .min(-LONGEST_SOUND_OFFSET)
    .max(LONGEST_SOUND_OFFSET)
    .optional()
    .describe('delay the sound, or bring it forward with a negative number'),
  sound_channel: z
    .enum(['both', 'left', 'right'])
    .optional()
    .describe('left or right plays that channel on both sides; both keeps them as they are'),
});

export type ExportOptions = z.output<typeof exportOptions>;

const MOVIES = ['mp4', 'mkv', 'y4m'] as const;
const WITH_SOUND = ['mp4', 'mkv'] as const;

/** The files to which each option means something. */
export const APPLIES_TO: Record<keyof ExportOptions, readonly Container[]> = {
  range: MOVIES,
  frame: ['png'],
  depth: MOVIES,
  codec: ['mp4'],
  quality: ['mp4'],
  bitrate: ['mp4'],
  size: CONTAINERS,
  before_after: CONTAINERS,
  sound_track: WITH_SOUND,
  sound_offset: WITH_SOUND,
  sound_channel: WITH_SOUND,
};

/** Refuses options that contradict each other, or that the file would ignore. */
export function checkOptions(options: ExportOptions, container: Container): void {
  for (const name of exportOptions.keyof().options) {
    if (options[name] === undefined || APPLIES_TO[name].includes(container)) continue;
    const others = APPLIES_TO[name].map((other) => `.${other}`).join(' or ');
    throw new Refusal(`${name.replace('_', ' ')} does not apply to a .${container} file, only to ${others}.`);
  }
  const { depth = 8, quality, bitrate } = options;
  if (container === 'mp4' && depth !== 8) {
    throw new Refusal(`the depth is ${depth}, but an MP4 is written in 8 bits. Export an .mkv or .y4m file for more.`);
  }
  if (quality && bitrate)
    throw new Refusal('a quality and a bit rate both say how large the file is. Give one of them.');
}

export function soundChoice({ sound_track: track, sound_offset = 0, sound_channel }: ExportOptions): SoundChoice {
  return { track: typeof track === 'number' ? track - 1 : track, offset: sound_offset / 1000, channel: sound_channel };
}
