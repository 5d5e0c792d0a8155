// Each line's shift, less what a wide band of lines shares: that is the camera shaking, and stays.
// A line with little detail of its own follows the lines next to it.

const BAND = 64;
// The variances, in square samples, of jitter from one line to the next, and of jitter itself.
const LINE_TO_LINE = 0.1;
const USUAL_JITTER = 0.25;
// Keeps a few sharp lines from speaking for the whole band.
const HEAVIEST = 50.0;

fn quad(at: vec2i) -> vec4f {
  var band = vec2f(0, 1e-6);
  var close = vec2f(0, 1e-6);
  for (var step = -BAND; step <= BAND; step++) {
    let y = at.y + step;
    let line = select(vec2f(0), lines(vec2i(0, y)).xy, y >= 0 && y < params.cover.y);
    band += min(line.y, HEAVIEST) * vec2f(line.x, 1);
    close += select(0.0, line.y, step == -1 || step == 1) * vec2f(line.x, 1);
  }
  let own = lines(at).xy;
  let borrowed = 1 / (1 / close.y + LINE_TO_LINE);
  let weight = own.y + borrowed;
  let shift = (own.y * own.x + borrowed * close.x / close.y) / weight - band.x / band.y;
  return vec4f(params.strength * shift * weight / (weight + 1 / USUAL_JITTER));
}
