import { crop } from './crop.ts';
import { cutOut } from './cut-out.ts';
import { insertClip, trim } from './cut.ts';
import { limiter } from './limiter.ts';
import { matchClip } from './match.ts';
import { pad } from './pad.ts';
import { join, plane } from './planes.ts';
import { changeFps } from './rate.ts';
import { stackClips } from './stack.ts';

export const CLIP = [crop, pad, trim, cutOut, insertClip, stackClips, changeFps, plane, join, matchClip, limiter];
