// Each line's shift, less what a wide band of lines shares: that is the camera shaking, and stays.
// A line with little detail of its own follows the lines next to it.

const BAND = 64;
// The variances, in square samples, of jitter from one line to the next, and of jitter itself.
const LINE_TO_LINE = 0.1;
const USUAL_JITTER = 0.25;
// Keeps a few sharp lines from speaking for the whole band.
const HEAVIEST = 50.0;
// A tape whose lines wander also jitters from each line to the next, and a thing that moves does not. So a line is shifted
// only if the usual step between lines passes from the first of these to the second, in the band and also close by.
const RAGGED = vec2f(0.05, 0.11);
const CLOSE = 5;
// Few steps give a rough mean, so theirs may be lower by this factor.
const LEEWAY = 1.5;
// A shift of this many usual steps counts for half.
const FURTHEST = 8;
// In samples: the smallest step that is told from none.
const FINEST = 0.01;
// A line is left if under the first share of its detail was matched, since nothing vouches for a shift of the rest.
const MATCHED = vec2f(0.25, 0.6);

fn quad(at: vec2i) -> vec4f {
  var band = vec2f(0, 1e-6);
  var close = vec2f(0, 1e-6);
  var steps = vec4f(0, 1e-6, 0, 1e-6);
  var last = vec2f(0);
  for (var step = -BAND; step <= BAND; step++) {
    let y = at.y + step;
    let line = select(vec2f(0), lines(vec2i(0, y)).xy, y >= 0 && y < params.cover.y);
    band += min(line.y, HEAVIEST) * vec2f(line.x, 1);
    close += select(0.0, line.y, step == -1 || step == 1) * vec2f(line.x, 1);
    let vote = min(min(line.y, last.y), HEAVIEST) * vec2f(log(abs(line.x - last.x) + FINEST), 1);
    steps += vec4f(vote, f32(abs(step) <= CLOSE) * vote);
    last = line;
  }
  let own = lines(at).xy;
  let borrowed = 1 / (1 / close.y + LINE_TO_LINE);
  let weight = own.y + borrowed;
  let shift = (own.y * own.x + borrowed * close.x / close.y) / weight - band.x / band.y;
  let usual_steps = exp(steps.xz / steps.yw);
  let outlying = shift * shift / (FURTHEST * FURTHEST * usual_steps.x * usual_steps.x);
  let belief = smoothstep(RAGGED.x, RAGGED.y, min(usual_steps.x, LEEWAY * usual_steps.y))
    * smoothstep(MATCHED.x, MATCHED.y, lines(at).z) / (1 + outlying * outlying);
  return vec4f(params.strength * belief * shift * weight / (weight + 1 / USUAL_JITTER));
}
