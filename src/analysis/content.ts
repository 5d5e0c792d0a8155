import { type Plane, spread } from './plane.ts';
import { mean, median, share } from './statistics.ts';

const CELL = 8;

/** Whether the luma shows a scene, and not black, a deck's blue screen (with or without lettering) or snow. */
export function showsScene(luma: Plane): boolean {
  const { width, height } = luma;
  // The margins are left out, so that black borders do not give a blue screen contrast.
  const cells = spread(height >> 3, height - (height >> 3), 3, 32).flatMap((y) =>
    spread(width >> 3, width - (width >> 3), CELL, 32).map((x) => ({
      level: luma.rowMean(x, y, CELL),
      below: luma.rowMean(x, y + 2, CELL),
    })),
  );
  const ground = median(cells.map(({ level }) => level));
  const marked = share(cells, ({ level }) => Math.abs(level - ground) > 4);
  const contrast = mean(cells.map(({ level }) => (level - ground) ** 2));
  // In noise alone, neighbouring lines differ by twice the contrast; in a scene, by a small part of it.
  const roughness = mean(cells.map(({ level, below }) => (level - below) ** 2));
  return marked > 0.08 && roughness < contrast;
}
