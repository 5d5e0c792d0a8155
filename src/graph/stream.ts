import type { Footage } from './footage.ts';
import type { Picture } from './picture.ts';

/** Enough for decoding, the GPU and the consumer to work at once. */
const LOOK_AHEAD = 3;

/** Frames `from` up to `to`, each asked for a little before it is needed. */
export async function* streamPictures(footage: Footage, from: number, to: number): AsyncGenerator<Picture> {
  const ahead: Promise<Picture>[] = [];
  try {
    for (let n = from; n < to; n++) {
      while (ahead.length < Math.min(LOOK_AHEAD, to - n)) {
        const picture = footage.picture(n + ahead.length);
        // Its failure is reported in its turn.
        picture.catch(() => undefined);
        ahead.push(picture);
      }
      yield await ahead.splice(0, 1)[0];
    }
  } finally {
    await Promise.allSettled(ahead);
  }
}
