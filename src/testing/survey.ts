import { MEASURES } from '../analysis/survey/measures.ts';
import { Survey } from '../analysis/survey/survey.ts';
import { WholeTape } from '../analysis/whole-tape.ts';
import type { Footage } from '../graph/footage.ts';

export const surveyed = async (footage: Footage): Promise<WholeTape> =>
  new WholeTape(await new Survey(footage, MEASURES).run(), footage.format);
