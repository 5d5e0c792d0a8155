// The eight neighbours of a sample, and the ways in which rank filters turn them into bounds.

struct Three {
  left: f32,
  middle: f32,
  right: f32,
}

struct Ring {
  above: Three,
  level: Three,
  below: Three,
}

struct Bounds {
  low: f32,
  high: f32,
}

fn bounds_of(a: f32, b: f32) -> Bounds {
  return Bounds(min1(a, b), max1(a, b));
}

fn hold(value: f32, bounds: Bounds) -> f32 {
  return min1(max1(value, bounds.low), bounds.high);
}

// The least bounds that hold both.
fn hull(a: Bounds, b: Bounds) -> Bounds {
  return Bounds(min1(a.low, b.low), max1(a.high, b.high));
}

// What both hold. Where they do not meet, `low` ends above `high`.
fn overlap(a: Bounds, b: Bounds) -> Bounds {
  return Bounds(max1(a.low, b.low), min1(a.high, b.high));
}

// The pairs of opposite neighbours, in the order in which a tie between them is settled.
struct Lines {
  across: Bounds,
  down: Bounds,
  rising: Bounds,
  falling: Bounds,
}

fn lines_of(s: Ring) -> Lines {
  return Lines(
    bounds_of(s.level.left, s.level.right),
    bounds_of(s.above.middle, s.below.middle),
    bounds_of(s.below.left, s.above.right),
    bounds_of(s.above.left, s.below.right),
  );
}

// A candidate for the result, of which the one with the least score wins.
struct Choice {
  value: f32,
  score: f32,
}

// The first wins a tie.
fn better(a: Choice, b: Choice) -> Choice {
  return Choice(select(a.value, b.value, b.score < a.score), min1(a.score, b.score));
}

// How badly a line suits a value, by RemoveGrain's mode 5, 6, 7, 8, 9 or 18.
fn line_score(line: Bounds, value: f32, mode: i32, peak: f32) -> f32 {
  let change = abs(value - hold(value, line));
  let range = line.high - line.low;
  switch mode {
    case 5: { return change; }
    case 6: { return min1(2 * change + range, peak); }
    case 7: { return change + range; }
    case 8: { return min1(change + 2 * range, peak); }
    case 9: { return range; }
    default: { return max1(abs(value - line.low), abs(value - line.high)); }
  }
}

fn near(neighbour: f32, value: f32) -> Choice {
  return Choice(neighbour, abs(neighbour - value));
}

// The neighbour that is nearest to `v`, leaving out the left one, which comes last in a tie.
fn nearest_but_left(s: Ring, v: f32) -> Choice {
  let below = better(better(near(s.below.middle, v), near(s.below.right, v)), near(s.below.left, v));
  let above = better(better(near(s.above.middle, v), near(s.above.right, v)), near(s.above.left, v));
  return better(better(below, above), near(s.level.right, v));
}

// Merges two sorted pairs into a sorted list of four.
fn merge_pairs(a: Bounds, b: Bounds) -> vec4f {
  let outer = hull(a, b);
  let inner = overlap(a, b);
  return vec4f(outer.low, min1(inner.low, inner.high), max1(inner.low, inner.high), outer.high);
}

// The neighbours that are `rank`th from the lowest and from the highest, for a rank of 1 to 4.
fn ranked(lines: Lines, rank: i32) -> Bounds {
  let a = merge_pairs(lines.across, lines.down);
  let b = merge_pairs(lines.rising, lines.falling);
  // In two sorted lists, the kth lowest is the least, over each way to take k values from their fronts, of the largest taken.
  if rank == 1 {
    return Bounds(min1(a[0], b[0]), max1(a[3], b[3]));
  } else if rank == 2 {
    return Bounds(min1(min1(a[1], b[1]), max1(a[0], b[0])), max1(max1(a[2], b[2]), min1(a[3], b[3])));
  } else if rank == 3 {
    return Bounds(
      min1(min1(a[2], b[2]), min1(max1(a[0], b[1]), max1(a[1], b[0]))),
      max1(max1(a[1], b[1]), max1(min1(a[3], b[2]), min1(a[2], b[3]))),
    );
  }
  let ends = overlap(bounds_of(a[0], b[3]), bounds_of(a[3], b[0]));
  let middles = overlap(bounds_of(a[1], b[2]), bounds_of(a[2], b[1]));
  return overlap(ends, middles);
}

// Between the highest of the pairs' lows and the lowest of their highs. Modes 26 to 28 use more pairs than mode 17.
fn between_pairs(s: Ring, mode: i32) -> Bounds {
  let lines = lines_of(s);
  let opposite = overlap(overlap(lines.across, lines.down), overlap(lines.rising, lines.falling));
  let top = overlap(bounds_of(s.above.left, s.above.middle), bounds_of(s.above.middle, s.above.right));
  let bottom = overlap(bounds_of(s.below.left, s.below.middle), bounds_of(s.below.middle, s.below.right));
  let right = overlap(bounds_of(s.above.right, s.level.right), bounds_of(s.level.right, s.below.right));
  let corner = bounds_of(s.above.left, select(s.level.left, s.level.right, mode == 28));
  let touching = overlap(overlap(top, bottom), overlap(right, overlap(corner, bounds_of(s.level.left, s.below.left))));

  var shared_by_all = overlap(opposite, touching);
  if mode == 17 {
    shared_by_all = opposite;
  } else if mode == 26 {
    shared_by_all = touching;
  }
  return bounds_of(shared_by_all.low, shared_by_all.high);
}
