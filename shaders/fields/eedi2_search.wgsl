// Slides the kept rows past each other to find the direction u of each edge sample, which joins column x + u above to
// x - u below, and says how far to trust it. Both signs of u read the same two strips, which move out a column a step.

// What each column of length adds to a mismatch: a share of it, and half a level. A short link wins unless a long one
// is clearly better.
const STRETCH = vec2f(0.08, 0.5 / 255);
// A link is trusted fully below the first of these shares of the upright mismatch, and not at all above the second.
const CONVINCING = vec2f(0.3, 0.8);

// Eight columns of the four kept rows: a quad, and two more on each side.
struct Strip {
  first: mat4x4f,
  last: mat4x4f,
}

struct Link {
  direction: vec4f,
  cost: vec4f,
}

fn column(x: i32, y: vec4i) -> vec4f {
  return vec4f(frame_sample(vec2i(x, y[0])), frame_sample(vec2i(x, y[1])), frame_sample(vec2i(x, y[2])), frame_sample(vec2i(x, y[3])));
}

fn moved_right(strip: Strip, next: vec4f) -> Strip {
  let a = strip.first;
  let b = strip.last;
  return Strip(mat4x4f(a[1], a[2], a[3], b[0]), mat4x4f(b[1], b[2], b[3], next));
}

fn moved_left(strip: Strip, next: vec4f) -> Strip {
  let a = strip.first;
  let b = strip.last;
  return Strip(mat4x4f(next, a[0], a[1], a[2]), mat4x4f(a[3], b[0], b[1], b[2]));
}

// The quad in the middle of one of a strip's rows.
fn middle(strip: Strip, row: i32) -> vec4f {
  return vec4f(strip.first[2][row], strip.first[3][row], strip.last[0][row], strip.last[1][row]);
}

fn row_mismatch(upper: mat4x4f, lower: mat4x4f) -> vec4f {
  let a = transpose(upper);
  let b = transpose(lower);
  return abs(a[0] - b[1]) + abs(a[1] - b[2]) + abs(a[2] - b[3]);
}

// The mean distance of each row of `upper` from the row below it in `lower`, over five columns.
fn mismatch(upper: Strip, lower: Strip) -> vec4f {
  let a = row_mismatch(upper.first, lower.first);
  let b = row_mismatch(upper.last, lower.last);
  return (a + vec4f(a.yzw, b.x) + vec4f(a.zw, b.xy) + vec4f(a.w, b.xyz) + b) * (1.0 / 15);
}

// A link also pays for drawing a value outside those straight above and below, as one across a thin line would.
fn better(best: Link, direction: f32, upper: Strip, lower: Strip, low: vec4f, high: vec4f) -> Link {
  let value = 0.5 * (middle(upper, 1) + middle(lower, 2));
  let overshoot = max(max(value - high, low - value), vec4f(0));
  let stretch = abs(direction) * STRETCH;
  let cost = mismatch(upper, lower) * (1 + stretch.x) + stretch.y + overshoot;
  return Link(select(best.direction, vec4f(direction), cost < best.cost), min(cost, best.cost));
}

fn block(at: vec2i) {
  let y = kept_rows(at.y);
  let is_edge = (edges(at) > vec4f(0)) & (at.x + LANES < vec4i(params.cover.x));
  var right = Strip();
  for (var x = at.x - 2; x < select(at.x - 2, at.x + 6, any(is_edge)); x++) {
    right = moved_right(right, column(x, y));
  }
  var left = right;
  let low = min(middle(right, 1), middle(right, 2));
  let high = max(middle(right, 1), middle(right, 2));
  let upright = mismatch(right, left);

  var best = Link(vec4f(0), min(upright, vec4f(params.nt)));
  for (var length = 1; length <= select(0, params.maxd, any(is_edge)); length++) {
    // No longer link can make up for its length.
    if all(best.cost <= vec4f(f32(length) * STRETCH.y)) {
      break;
    }
    right = moved_right(right, column(at.x + 5 + length, y));
    left = moved_left(left, column(at.x - 2 - length, y));
    best = better(best, f32(length), right, left, low, high);
    best = better(best, f32(-length), left, right, low, high);
  }
  let share = best.cost / max(upright, vec4f(1e-6));
  let trusted = saturate((CONVINCING.y - share) / (CONVINCING.y - CONVINCING.x));
  let is_found = is_edge & (best.direction != vec4f(0)) & (trusted > vec4f(0));
  put_directions(at, select(vec4f(0), best.direction, is_found));
  put_trust(at, select(vec4f(0), trusted, is_found));
}
