import { describe, expect, test, vi } from 'vitest';
import { openCapture } from '../media/open.ts';
import { BEEPS, beepTimes, GROUPS, makeCapture } from '../testing/captures.ts';
import { decodePictures, decodeSound, ffmpeg, ffprobe } from '../testing/ffmpeg.ts';
import { captureOf } from '../testing/movies.ts';
import { renderer } from '../testing/render.ts';
import { makeTape } from '../testing/tape.ts';
import { MemoryTarget } from '../testing/target.ts';
import { Tape } from './tape.ts';

const recipeOf = (...steps) => ({ version: 1, steps });

/** `source` is a file's bytes, or a capture. */
async function exported(source, order, { target = new MemoryTarget(), lastModified = 0 } = {}) {
  const files = source.format ? [] : [new File([source], 'tape.mp4', { lastModified })];
  using capture = source.format ? source : await openCapture(files[0]);
  const tape = new Tape(capture, renderer, files);
  const report = await tape.export({ recipe: recipeOf(), container: 'mp4', ...order }, target, () => {});
  return { ...report, file: target.file(report.bytes) };
}

describe('a long export', async () => {
  /** 25 seconds at 4 frames a second. Each frame's level counts it, and the sound is a steady tone. */
  const source = await ffmpeg(
    `-f lavfi -i color=s=32x32:r=4:d=25,format=yuv420p,geq=lum=20+2*N:cb=128:cr=128 -f lavfi -i sine=200:d=25:r=8000
     -c:v libx264 -qp 1 -c:a pcm_s16le a.mov`,
  );
  const recipe = recipeOf({ filter: 'remove_grain', mode: 4 });

  async function expectWhole(file) {
    const levels = (await decodePictures(file)).filter((_, at) => at % (32 * 48) === 500);
    expect([...levels].map((level, n) => Math.abs(level - 20 - 2 * n) <= 1)).toEqual(Array(100).fill(true));
    // A tone obeys this recurrence, and a click does not.
    const sound = (await decodeSound(file)).subarray(0, 25 * 8000);
    const bend = 2 * Math.cos((2 * Math.PI * 200) / 8000);
    const errors = sound.subarray(2000, -2000).map((sample, at) => sample - bend * sound[at + 1999] + sound[at + 1998]);
    expect([sound.length, errors.every((error) => Math.abs(error) < 0.01)]).toEqual([25 * 8000, true]);
  }

  /** Its disk has filled after one segment. */
  async function interrupted(order) {
    const target = new MemoryTarget();
    const save = target.save.bind(target);
    using _ = vi.spyOn(target, 'save').mockImplementationOnce(save).mockRejectedValue(new Error('disk full'));
    await expect(exported(source, order, { target })).rejects.toThrow('disk full');
    return target;
  }

  test.each(['mp4', 'mkv'])('%s resumes with every frame, and no click', async (container) => {
    const target = await interrupted({ container });
    const { file, resumed } = await exported(source, { container }, { target });
    expect(resumed).toBe(40);
    await expectWhole(file);
  });

  test.each([
    ['source', {}, 1],
    ['recipe', { recipe }, 0],
    ['option', { depth: 10 }, 0],
  ])('starts afresh with another %s', async (_, changes, lastModified) => {
    const target = await interrupted({ container: 'y4m' });
    expect(await exported(source, { container: 'y4m', ...changes }, { target, lastModified })).toMatchObject({
      resumed: 0,
    });
  });

  test('survives a lost device and a reclaimed encoder', async () => {
    const device = await renderer.pull([], (_, commands) => commands.device);
    let given = 0;
    vi.stubGlobal(
      'VideoEncoder',
      class extends VideoEncoder {
        constructor(callbacks) {
          super(callbacks);
          this.fail = callbacks.error;
        }
        encode(...args) {
          super.encode(...args);
          if (++given === 20) device.destroy();
          if (given !== 55) return;
          this.close();
          this.fail(new DOMException('Codec reclaimed due to inactivity.', 'QuotaExceededError'));
        }
      },
    );
    const { file } = await exported(source, { recipe }).finally(() => vi.unstubAllGlobals());
    expect(given).toBe(55 + 60);
    await expectWhole(file);
  });
});

describe('sound', async () => {
  const source = await makeCapture(
    `-map 0 -map 1 -map 1 -ac:a:1 1 ${GROUPS} -pix_fmt yuv420p -filter:a:0 pan=stereo|c1=c0 a.mp4`,
  );
  const beeps = async (order) => {
    const sound = await decodeSound((await exported(source, order)).file);
    return [beepTimes(sound, 48000), beepTimes(sound.subarray(1), 48000)];
  };
  const near = (times) => times.map((time) => expect.closeTo(time, 2.3));

  test('a single live channel is noticed, and put on both sides on request', async () => {
    expect((await exported(source)).warnings).toEqual([
      expect.stringContaining('track 1 of 2'),
      expect.stringContaining('Only the right channel'),
    ]);
    expect(await beeps({ sound_channel: 'right' })).toEqual([near(BEEPS), near(BEEPS)]);
  });

  test.each([
    [150, [0.25, 0.53, 0.89, 1.37]],
    [-150, [0.23, 0.59, 1.07, 1.35]],
  ])('is offset by %i ms', async (sound_offset, times) => {
    expect(await beeps({ sound_offset })).toEqual([[], near(times)]);
  });

  test('comes from the chosen track, or none', async () => {
    const sounds = async (sound_track) =>
      (await ffprobe((await exported(source, { sound_track })).file)).streams.slice(1);
    expect([await sounds(2), await sounds('none')]).toMatchObject([[{ channels: 1 }], []]);
    await expect(sounds(3)).rejects.toThrow('there is no sound track 3; the capture has 2.');
  });
});

describe('pictures', () => {
  /** BT.601's rust, RGB 178, 92, 58, in pixels that are half as wide again as they are high. */
  const rust = (options) => {
    const tape = makeTape({
      width: 32,
      height: 36,
      tag: 'progressive',
      scene: (plane) => [114, 100, 168][plane],
      ...options,
    });
    const format = { ...tape.format, pixelAspect: [3, 2], matrix: 'bt601', primaries: 'smpte170m' };
    return captureOf({ ...tape, format, length: 2 });
  };
  const video = async (source, order) => (await ffprobe((await exported(source, order)).file)).streams[0];

  test.each(['av1', 'vp9'])('are encoded as %s, with their tags', async (codec) => {
    const tags = { color_space: 'smpte170m', color_range: 'tv', sample_aspect_ratio: '3:2' };
    expect(await video(rust(), { codec })).toMatchObject({ codec_name: codec, nb_frames: '2', ...tags });
  });

  test('take more bytes at a higher quality or bit rate', async () => {
    const noisy = () => captureOf(makeTape({ width: 192, height: 144, noise: { luma: 12, chroma: 6 } }));
    const sizes = [];
    for (const order of [{ quality: 'small' }, {}, { quality: 'highest' }, { bitrate: 20 }]) {
      sizes.push((await exported(noisy(), order)).bytes);
    }
    expect(sizes.slice(1).map((size, at) => size > 1.2 * sizes[at])).toEqual([true, true, true]);
  });

  test('keep their shape in square pixels', async () => {
    const square = { width: 48, height: 36, sample_aspect_ratio: '1:1', color_space: 'smpte170m' };
    expect(await video(rust(), { size: 'square' })).toMatchObject(square);
  });

  test('keep their colour in BT.709 at an HD size', async () => {
    const { file } = await exported(rust(), { size: '720p', container: 'mkv', depth: 8, range: [0, 1] });
    expect((await ffprobe(file)).streams).toMatchObject([{ width: 960, height: 720, color_space: 'bt709' }]);
    const planes = await decodePictures(file, 'yuv444p');
    const levels = [0, 1, 2].map((plane) => planes[960 * (720 * plane + 360) + 480]);
    expect(levels).toEqual([109, 104, 165].map((level) => expect.closeTo(level, -0.5)));
  });

  test('stand beside the same moment and place of the original', async () => {
    const scene = (plane, x, _, time) => (plane === 0 ? 40 + 2 * x + 10 * time : 128);
    const tape = makeTape({ width: 32, height: 16, layout: '4:2:0', tag: 'progressive', scene });
    const steps = [
      { filter: 'trim', first: 3 },
      { filter: 'crop', left: 8 },
      { filter: 'expr', expr: ['x 0.1 +', 'x'] },
    ];
    const order = { container: 'y4m', before_after: true, range: [1, 2], recipe: recipeOf(...steps) };
    const row = [...(await decodePictures((await exported(captureOf(tape), order)).file)).subarray(0, 48)];
    const original = [...(await tape.picture(4)).subarray(8, 32)];
    expect(row).toEqual([...original, ...original.map((level) => level + 22)]);
  });

  test('one is saved as PNG, in square pixels', async () => {
    const { file } = await exported(rust(), { container: 'png', frame: 1 });
    const rgb = await decodePictures(file, 'rgb24');
    expect([rgb.length, ...rgb.subarray(0, 3)]).toEqual([
      48 * 36 * 3,
      ...[178, 92, 58].map((level) => expect.closeTo(level, -0.5)),
    ]);
    await expect(exported(rust(), { container: 'png', frame: 2 })).rejects.toThrow('the last is 1');
  });
});
