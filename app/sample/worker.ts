import { expose } from 'comlink';
import { paintScene, SCENE } from './scene.ts';
import { damageField, RASTER, recordField } from './wear.ts';

const FRAMES = 75;
/** The first and the last damaged frame. */
const BURST = [44, 48];
const FIELD_RATE = 60_000 / 1001;

/** Films the scene field by field, as a camcorder does, into a y4m file. */
function record(): File {
  const { width, height } = RASTER;
  const camera = new OffscreenCanvas(width, height / 2).getContext('2d', { willReadFrequently: true });
  if (!camera) throw new Error('this browser cannot draw the sample.');

  const parts: BlobPart[] = [`YUV4MPEG2 W${width} H${height} F30000:1001 It A8:9 C422\n`];
  for (let frame = 0; frame < FRAMES; frame++) {
    const picture = new Uint8ClampedArray(width * height * 2);
    for (const parity of [0, 1]) {
      // A field's lines lie a quarter of their pitch above or below those of a half-height picture.
      camera.setTransform(width / SCENE.width, 0, 0, height / 2 / SCENE.height, 0, 0.25 - parity / 2);
      paintScene(camera, (2 * frame + parity) / FIELD_RATE);
      recordField(camera.getImageData(0, 0, width, height / 2).data, picture, parity);
      if (frame >= BURST[0] && frame <= BURST[1]) damageField(picture, frame, parity);
    }
    parts.push('FRAME\n', picture);
  }
  return new File(parts, 'Balloon festival (sample).y4m');
}

expose(record);
