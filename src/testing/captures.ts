import { ffmpeg } from './ffmpeg.ts';

/** Flags for H.264 with groups of 12 and three B-frames in a row, to which more x264 parameters can be joined. */
export const GROUPS = '-c:v libx264 -preset veryfast -x264-params keyint=12:scenecut=0:bframes=3:b-adapt=0';

/** The times at which the sound of `makeCapture` beeps, in seconds: unevenly, so that no shift goes unseen. */
export const BEEPS = [0.1, 0.38, 0.74, 1.22, 1.5];

const BEEP = BEEPS.map((time) => `between(t,${time},${time + 0.015})`).join('+');

/**
 * Encodes 1.6 s of a moving 96x64 picture at 25 frames a second, with beeps in stereo.
 *
 * @param output ffmpeg's output flags, ending in a file name.
 */
export function makeCapture(
  output: string,
  { size = '96x64', sampleRate = 48000 } = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const sound = `aevalsrc='0.5*sin(6283*t)*(${BEEP})':c=stereo:s=${sampleRate}:d=1.6`;
  return ffmpeg(`-f lavfi -i testsrc2=s=${size}:r=25:d=1.6 -f lavfi -i ${sound} -fps_mode passthrough ${output}`);
}

/** When each beep starts in interleaved sound, in seconds. */
export function beepTimes(samples: Float32Array, sampleRate: number, channels = 2): number[] {
  const times = [];
  for (let at = 0; at * channels < samples.length; at++) {
    if (Math.abs(samples[at * channels]) < 0.2) continue;
    times.push(at / sampleRate);
    at += Math.round(0.03 * sampleRate);
  }
  return times;
}
