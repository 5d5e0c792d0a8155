// Rebuilds each sample from the best of nine pairs of samples, one of each pair above it and one below.
//
// A pair's cost takes in the costs of the row above, so a workgroup walks down its tile with a thread for each column.
// What a row hands down shrinks to 7/16 at each step and spreads slowly. Starting RUN_UP rows early and MARGIN columns
// wide therefore gives what one walk over the whole picture would, to about the precision of a float.

// One value for each pair: upright, then those that lean right and left by less than one column and by one to three.
struct Nine {
  upright: f32,
  right: vec4f,
  left: vec4f,
}

var<workgroup> sums: array<Nine, THREADS>;

fn add(a: Nine, b: Nine) -> Nine {
  return Nine(a.upright + b.upright, a.right + b.right, a.left + b.left);
}

// The upper ends of the pairs, in a kept row. Its lower ends are the same with left and right swapped.
fn ends(x: i32, y: i32) -> Nine {
  let right = frame_gather(x + LANES, y);
  let left = frame_gather(x - LANES, y);
  let lean = vec2f(4 * right.y - left.y, 4 * left.y - right.y);
  let slight = 0.125 * (5 * right.x + lean);
  return Nine(right.x, vec4f(slight.x, right.yzw), vec4f(slight.y, left.yzw));
}

// The outer row with only one kept neighbour is its own reflection, and so costs nothing.
fn is_between(row: i32) -> bool {
  return frame_y(row) > 0 && frame_y(row) < params.frame_size.y - 1;
}

fn differences(above: Nine, below: Nine, row: i32) -> Nine {
  let counts = f32(is_between(row));
  return Nine(
    counts * abs(above.upright - below.upright),
    counts * abs(above.right - below.left),
    counts * abs(above.left - below.right),
  );
}

// On a tie the more upright pair wins, and then the one that leans right.
fn best_pair(above: Nine, below: Nine, cost: Nine) -> f32 {
  let leans_right = cost.right <= cost.left;
  let costs = select(cost.left, cost.right, leans_right);
  let pairs = select(above.left + below.right, above.right + below.left, leans_right);
  let upright = vec2f(cost.upright, above.upright + below.upright);
  var best = upright;
  best = select(best, vec2f(costs.x, pairs.x), costs.x < best.x);
  best = select(best, vec2f(costs.y, pairs.y), costs.y < best.x);
  best = select(best, vec2f(costs.z, pairs.z), costs.z < best.x);
  best = select(best, vec2f(costs.w, pairs.w), costs.w < best.x);
  return 0.5 * select(best.y, upright.y, best.x > params.limit);
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let corner = vec2i(group.xy) * BLOCK;
  let first_column = corner.x - MARGIN;
  let x = first_column + i32(thread);
  let is_own = x >= corner.x && x < min(corner.x + BLOCK.x, params.cover.x);
  let columns = vec2i(max(0, first_column), min(params.cover.x, first_column + THREADS) - 1);

  let first_row = max(0, corner.y - RUN_UP);
  var above = ends(x, kept_y(first_row, -1));
  var below = ends(x, kept_y(first_row, 1));
  var cost = Nine();
  for (var row = first_row; row < min(corner.y + BLOCK.y, params.cover.y); row++) {
    let next = ends(x, kept_y(row, 3));
    sums[thread] = add(add(cost, differences(above, below, row)), differences(below, next, row + 1));
    workgroupBarrier();
    var sum = Nine();
    for (var column = x - 3; column <= x + 3; column++) {
      sum = add(sum, sums[clamp(column, columns.x, columns.y) - first_column]);
    }
    workgroupBarrier();
    let scale = select(0, 1.0 / 16, is_between(row));
    cost = Nine(scale * sum.upright, scale * sum.right, scale * sum.left);
    if is_own && row >= corner.y {
      result[4 * row * params.result_stride + x] = best_pair(above, below, cost);
    }
    above = below;
    below = next;
  }
}
