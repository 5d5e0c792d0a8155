import { awarpsharp } from './awarpsharp.ts';
import { dehalo } from './dehalo.ts';
import { fineSharp } from './fine-sharp.ts';
import { fastLineDarken } from './line-darken.ts';
import { soothe } from './soothe.ts';
import { unsharpen } from './unsharpen.ts';

export const SHARP = [dehalo, unsharpen, fineSharp, awarpsharp, fastLineDarken, soothe];
