import { releaseProxy, type Remote } from 'comlink';
import type { Listening, Programme } from '../../src/engine/listening.ts';
import { messageOf } from '../engine.ts';
import type { OpenTape } from '../store.ts';
import { usePlaying } from './store.ts';

/** In seconds. This much is queued, so that the sound outlasts a worker that is busy with a picture. */
const AHEAD = 3;
/** In seconds, from queueing the first piece to its start. */
const LEAD = 0.05;
/** In milliseconds. A browser that has no speakers, or no leave to use them, never answers. */
const PATIENCE = 1000;

/** Seconds since it started. */
export type Clock = () => number;

const pause = (milliseconds: number): Promise<void> => new Promise((resume) => setTimeout(resume, milliseconds));

let speakers: { readonly context: AudioContext; readonly volume: GainNode } | undefined;

function openSpeakers(): NonNullable<typeof speakers> {
  const context = new AudioContext({ latencyHint: 'playback' });
  const volume = new GainNode(context, { gain: Number(!usePlaying.getState().isMuted) });
  volume.connect(context.destination);
  usePlaying.subscribe(({ isMuted }) => (volume.gain.value = Number(!isMuted)));
  return { context, volume };
}

/** The context's time of the sample that is being heard, which is behind the one being mixed. */
function heard(context: AudioContext): number {
  const { contextTime = 0, performanceTime = 0 } = context.getOutputTimestamp();
  const { currentTime } = context;
  if (performanceTime === 0) return currentTime;
  return Math.min(contextTime + (performance.now() - performanceTime) / 1000, currentTime);
}

/** A piece that comes late loses its start, so that what follows is in step. */
function queue(output: AudioNode, planes: readonly Float32Array<ArrayBuffer>[], when: number): AudioBufferSourceNode {
  const { context } = output;
  const { sampleRate, currentTime } = context;
  const buffer = new AudioBuffer({ length: planes[0].length, numberOfChannels: planes.length, sampleRate });
  planes.forEach((plane, channel) => buffer.copyToChannel(plane, channel));
  const source = new AudioBufferSourceNode(context, { buffer });
  source.connect(output);
  source.start(Math.max(when, currentTime), Math.max(currentTime - when, 0));
  return source;
}

/** Queues pieces end to end, from `origin` on, until there are no more or `signal` stops it. */
async function feed(
  listening: Remote<Listening>,
  output: AudioNode,
  signal: AbortSignal,
  onStart: (origin: number) => void,
): Promise<void> {
  const { context } = output;
  let sample: number | undefined;
  for (let planes = await listening.next(); planes.length > 0 && !signal.aborted; planes = await listening.next()) {
    if (sample === undefined) {
      sample = Math.ceil((context.currentTime + LEAD) * context.sampleRate);
      onStart(sample / context.sampleRate);
    }
    const source = queue(output, planes, sample / context.sampleRate);
    const stop = (): void => source.stop();
    signal.addEventListener('abort', stop);
    source.onended = () => signal.removeEventListener('abort', stop);
    sample += planes[0].length;
    const isFull = (end: number): boolean => !signal.aborted && end / context.sampleRate > context.currentTime + AHEAD;
    while (isFull(sample)) await pause(100);
  }
}

/** Plays until `signal` stops it. The result tells how much has been heard; there is none if nothing will be. */
export async function startSound(
  tape: OpenTape,
  programme: Omit<Programme, 'sampleRate'>,
  signal: AbortSignal,
): Promise<Clock | undefined> {
  const { context, volume } = (speakers ??= openSpeakers());
  // A running context keeps the computer awake.
  signal.addEventListener('abort', () => void context.suspend());
  const [listening] = await Promise.all([
    tape.remote.listen({ ...programme, sampleRate: context.sampleRate }),
    Promise.race([context.resume(), pause(PATIENCE)]),
  ]);
  const started = Promise.withResolvers<Clock | undefined>();
  const onStart = (origin: number): void => started.resolve(() => heard(context) - origin);
  void (context.state === 'running' ? feed(listening, volume, signal, onStart) : Promise.resolve())
    .catch((error: unknown) => signal.aborted || usePlaying.setState({ soundError: messageOf(error) }))
    .then(async () => {
      started.resolve(undefined);
      await listening.close();
      listening[releaseProxy]();
    });
  return started.promise;
}
