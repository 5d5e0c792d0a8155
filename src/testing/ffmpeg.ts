// FFmpeg 5.1 as WebAssembly, on files in memory. It runs alike in Node and in a browser test's page.
import createFFmpegCore, { type FFmpegCore } from '@ffmpeg/core';

/** Files by name. */
export type Files = Readonly<Record<string, Uint8Array>>;
/** A list, or a line that is split at white space. */
export type Arguments = string | readonly string[];

/** The fields of ffprobe's JSON that tests read most. */
export interface Listing {
  format: { format_name: string; duration: string };
  streams: ({ codec_type: string; codec_name: string } & Record<string, unknown>)[];
  /** With `-show_packets`. */
  packets?: { codec_type: string; pts_time: string; pos: string; size: string; flags: string }[];
  /** With `-show_frames`. */
  frames?: { media_type: string; pts_time: string }[];
}

const WASM = new URL('../../node_modules/@ffmpeg/core/dist/esm/ffmpeg-core.wasm', import.meta.url);
let compiled: Promise<WebAssembly.Module> | undefined;

async function compile(): Promise<WebAssembly.Module> {
  if (WASM.protocol !== 'file:') return WebAssembly.compile(await (await fetch(WASM)).arrayBuffer());
  return WebAssembly.compile(process.getBuiltinModule('node:fs').readFileSync(WASM));
}

/** Each run has an instance of its own, since ffmpeg leaves global state behind. */
async function start(files: Files): Promise<{ core: FFmpegCore; log: string[] }> {
  const module = await (compiled ??= compile());
  const instantiate = WebAssembly.instantiate.bind(WebAssembly);
  // The build is made for a worker, and reads `self.location` as it starts.
  const inNode = !('self' in globalThis);
  if (inNode) Object.assign(globalThis, { self: { location: WASM } });
  const starting = createFFmpegCore({
    instantiateWasm: (imports, receive) => instantiate(module, imports).then((instance) => receive(instance, module)),
  });
  if (inNode) Reflect.deleteProperty(globalThis, 'self');
  const core = await starting;
  const log: string[] = [];
  core.setLogger(({ message }) => log.push(message));
  for (const [name, bytes] of Object.entries(files)) core.FS.writeFile(name, bytes);
  return { core, log };
}

const split = (args: Arguments): readonly string[] => (typeof args === 'string' ? args.trim().split(/\s+/) : args);

/**
 * Runs ffmpeg, and returns the file that the last argument names.
 *
 * @example await ffmpeg('-f lavfi -i testsrc2=s=64x48:d=1 -f lavfi -i sine=d=1 -pix_fmt yuv420p tape.mp4')
 * @example await ffmpeg('-i in.mp4 -f rawvideo out.yuv', { 'in.mp4': bytes })
 */
export async function ffmpeg(args: Arguments, files: Files = {}): Promise<Uint8Array<ArrayBuffer>> {
  const { core, log } = await start(files);
  const words = split(args);
  if (core.exec('-v', 'error', ...words) !== 0) throw new Error(`ffmpeg ${words.join(' ')}\n${log.join('\n')}`);
  return core.FS.readFile(words[words.length - 1]);
}

/** Lists a file's format and streams, and whatever else `args` asks for. */
export async function ffprobe(file: Uint8Array, args: Arguments = []): Promise<Listing> {
  const { core, log } = await start({ input: file });
  core.ffprobe(...split('-v error -of json -show_format -show_streams -o listing'), ...split(args), 'input');
  const listing = JSON.parse(new TextDecoder().decode(core.FS.readFile('listing'))) as Partial<Listing>;
  const { format, streams } = listing;
  if (!format || !streams) throw new Error(`ffprobe cannot read the file\n${log.join('\n')}`);
  return { ...listing, format, streams };
}

/** Every frame of a file as raw planes, one after another, with none added or dropped. */
export function decodePictures(file: Uint8Array, pixelFormat = 'yuv420p'): Promise<Uint8Array<ArrayBuffer>> {
  return ffmpeg(`-i input -an -fps_mode passthrough -pix_fmt ${pixelFormat} -f rawvideo output`, { input: file });
}

/** A file's sound as interleaved samples. */
export async function decodeSound(file: Uint8Array): Promise<Float32Array> {
  return new Float32Array((await ffmpeg('-i input -vn -f f32le output', { input: file })).buffer);
}
