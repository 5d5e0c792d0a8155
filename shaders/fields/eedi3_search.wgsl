// Finds each rebuilt row's cheapest path of directions. Direction u joins column x + u above to column x - u below,
// and a path changes it by at most one from each column to the next.
//
// A team of threads walks from left to right along two rebuilt rows, which share most of their kept rows. Each thread
// has four lengths |u|, one to a lane, and both signs of them, which read the same samples. It slides those samples
// along in registers, so costs are never stored, and trades only its outermost totals with its neighbours. What is
// stored is how each direction was best reached, in two bits; those moves are then followed back from the right.
// Both signs of length 0 hold the same path.

const OUT_OF_REACH = 1e30;
// The columns in which the sliding windows and the pending costs fill.
const RUN_UP = 12;

// The five kept rows around the two rebuilt ones, in one column.
alias Column = array<f32, 5>;
// The same, in a column for each of the thread's lengths.
alias Window = array<vec4f, 5>;
// A value for each length, in the upper and the lower rebuilt row.
alias Pair = mat2x4f;

// The paths that end in four directions of one sign.
struct Paths {
  total: Pair,
  // The moves that led to them, as the digits of a number in base 4: the direction before, less their own, plus 1.
  moves: vec2f,
  // The costs of the next columns, as far as they are summed.
  pending: array<Pair, 6>,
}

// What a thread carries from column to column.
struct Walk {
  right: Window,
  left: Window,
  // Twice as far out, a window returns to its own columns at every other step.
  far_right: array<Window, 2>,
  far_left: array<Window, 2>,
  // The directions above zero, and those below.
  rising: Paths,
  falling: Paths,
}

// What stays the same for a thread.
struct Place {
  // The upper of its rows, and its team's number in the band.
  row: i32,
  team: i32,
  // Its index in the team, and in the workgroup.
  part: i32,
  thread: i32,
  // Where the kept rows start in the frame.
  starts: array<i32, 5>,
  length_cost: vec4f,
}

// Each thread's totals for its shortest and its longest length. Columns take turns at the two halves of each array, so
// one barrier for each is enough.
var<workgroup> shortest: array<array<vec4f, WORKGROUP.x * WORKGROUP.y>, 2>;
var<workgroup> longest: array<array<vec4f, WORKGROUP.x * WORKGROUP.y>, 2>;

fn column(starts: array<i32, 5>, unfolded: i32) -> Column {
  let x = fold_reflect(unfolded, params.frame_size.x);
  return Column(frame[starts[0] + x], frame[starts[1] + x], frame[starts[2] + x], frame[starts[3] + x], frame[starts[4] + x]);
}

fn append(w: Window, c: Column) -> Window {
  return Window(vec4(w[0].yzw, c[0]), vec4(w[1].yzw, c[1]), vec4(w[2].yzw, c[2]), vec4(w[3].yzw, c[3]), vec4(w[4].yzw, c[4]));
}

fn prepend(w: Window, c: Column) -> Window {
  return Window(vec4(c[0], w[0].xyz), vec4(c[1], w[1].xyz), vec4(c[2], w[2].xyz), vec4(c[3], w[3].xyz), vec4(c[4], w[4].xyz));
}

fn spread(c: Column) -> Window {
  return Window(vec4(c[0]), vec4(c[1]), vec4(c[2]), vec4(c[3]), vec4(c[4]));
}

// How far each row of `a` is from the row below it in `b`.
fn mismatch(a: Window, b: Window) -> mat4x4f {
  return mat4x4f(abs(a[0] - b[1]), abs(a[1] - b[2]), abs(a[2] - b[3]), abs(a[3] - b[4]));
}

// The mismatch, over three gaps between kept rows, of the links that cross this column, start on it and end on it.
fn dissimilarity(far_up: Window, up: Window, here: Window, down: Window, far_down: Window) -> Pair {
  var gaps = mismatch(up, down);
  if COST3 {
    gaps += mismatch(here, far_down) + mismatch(far_up, here);
  }
  let both = gaps[1] + gaps[2];
  return params.alpha * Pair(gaps[0] + both, both + gaps[3]);
}

// What a link costs by its length, and by how far its mean is from the samples straight above and below.
fn own_cost(up: Window, here: Window, down: Window, length_cost: vec4f) -> Pair {
  let mean = 0.5 * Pair(up[1] + down[2], up[2] + down[3]);
  let departure = Pair(abs(here[1] - mean[0]) + abs(here[2] - mean[0]), abs(here[2] - mean[1]) + abs(here[3] - mean[1]));
  return Pair(length_cost, length_cost) + params.upright * departure;
}

// Spreads a column's dissimilarity over the NRAD columns to each side. The first of the result is then complete.
fn summed(pending: array<Pair, 6>, near: Pair, own: Pair) -> array<Pair, 7> {
  let p = pending;
  if NRAD == 0 {
    return array(near + own, Pair(), Pair(), Pair(), Pair(), Pair(), Pair());
  } else if NRAD == 1 {
    return array(p[0] + near, p[1] + near + own, near, Pair(), Pair(), Pair(), Pair());
  } else if NRAD == 2 {
    return array(p[0] + near, p[1] + near, p[2] + near + own, p[3] + near, near, Pair(), Pair());
  }
  return array(p[0] + near, p[1] + near, p[2] + near, p[3] + near + own, p[4] + near, p[5] + near, near);
}

struct Choice {
  total: vec4f,
  moves: f32,
}

// `lower` and `higher` are the totals of directions u - 1 and u + 1 in the column before.
fn choose(total: vec4f, lower: vec4f, higher: vec4f, cost: vec4f, moves_on: bool) -> Choice {
  let from_lower = lower + params.gamma;
  let from_higher = higher + params.gamma;
  let is_lower = from_lower < total;
  let so_far = select(total, from_lower, is_lower);
  let is_higher = from_higher < so_far;
  let place_values = vec4f(1, 4, 16, 64);
  let digits = select(select(place_values, vec4f(0), is_lower), 2 * place_values, is_higher);
  var extended = select(so_far, from_higher, is_higher) + cost;
  if MASKED {
    extended = select(total, extended, moves_on);
  }
  return Choice(extended, digits.x + digits.y + digits.z + digits.w);
}

// Takes the paths one column on. `shorter` and `longer` are the totals beyond the first and the last lane.
fn extend(paths: Paths, near: Pair, own: Pair, shorter: vec2f, longer: vec2f, rises: bool, moves_on: vec2<bool>) -> Paths {
  let total = paths.total;
  let inward = Pair(vec4(shorter[0], total[0].xyz), vec4(shorter[1], total[1].xyz));
  let outward = Pair(vec4(total[0].yzw, longer[0]), vec4(total[1].yzw, longer[1]));
  var lower = outward;
  var higher = inward;
  if rises {
    lower = inward;
    higher = outward;
  }
  let costs = summed(paths.pending, near, own);
  let a = choose(total[0], lower[0], higher[0], costs[0][0], moves_on[0]);
  let b = choose(total[1], lower[1], higher[1], costs[0][1], moves_on[1]);
  return Paths(Pair(a.total, b.total), vec2(a.moves, b.moves), array(costs[1], costs[2], costs[3], costs[4], costs[5], costs[6]));
}

// One lane's totals: both rows of the rising directions, then of the falling ones.
fn totals(walk: Walk, lane: i32) -> vec4f {
  return vec4(walk.rising.total[0][lane], walk.rising.total[1][lane], walk.falling.total[0][lane], walk.falling.total[1][lane]);
}

// A path leaps over the columns that are not searched.
fn is_searched(x: i32, row: i32) -> bool {
  let is_inside = (x >= 0) & (x < params.frame_size.x);
  if MASKED {
    return is_inside && row < params.searched_size.y && searched[4 * row * params.searched_stride + x] > 0;
  }
  return is_inside;
}

// The first and last columns that any row of the workgroup searches.
fn span_from(first_row: i32) -> vec2i {
  if !MASKED {
    return vec2i(0, params.frame_size.x - 1);
  }
  var span = vec2i(params.frame_size.x, -1);
  for (var row = first_row; row < min(first_row + 2 * WORKGROUP.y, params.directions_size.y); row++) {
    span = vec2i(min(span.x, spans[row].x), max(span.y, spans[row].y));
  }
  return span;
}

fn moves_at(x: i32, team: i32) -> i32 {
  return (team * params.frame_size.x + x) * WORKGROUP.x;
}

// Takes a thread to column x.
fn advance(before: Walk, place: Place, x: i32) -> Walk {
  shortest[x & 1][place.thread] = totals(before, 0);
  longest[x & 1][place.thread] = totals(before, 3);

  let ahead = x + NRAD;
  let lengths = 4 * place.part + LANES;
  let here = spread(column(place.starts, ahead));
  let right = append(before.right, column(place.starts, ahead + lengths.w));
  let left = prepend(before.left, column(place.starts, ahead - lengths.x));
  let far_right = append(before.far_right[1], column(place.starts, ahead + 2 * lengths.w));
  let far_left = prepend(before.far_left[1], column(place.starts, ahead - 2 * lengths.x));
  workgroupBarrier();

  let is_last = place.part == WORKGROUP.x - 1;
  let shorter = select(longest[x & 1][max(place.thread - 1, 0)], totals(before, 1).zwxy, place.part == 0);
  let longer = select(shortest[x & 1][place.thread + i32(!is_last)], vec4f(OUT_OF_REACH), is_last);
  let moves_on = vec2(is_searched(x, place.row), is_searched(x, place.row + 1));
  let rising = extend(
    before.rising,
    dissimilarity(far_right, right, here, left, far_left),
    own_cost(right, here, left, place.length_cost),
    shorter.xy, longer.xy, true, moves_on,
  );
  let falling = extend(
    before.falling,
    dissimilarity(far_left, left, here, right, far_right),
    own_cost(left, here, right, place.length_cost),
    shorter.zw, longer.zw, false, moves_on,
  );
  if any(moves_on) {
    let halves = vec2i(rising.moves + 256 * falling.moves);
    moves[moves_at(x, place.team) + place.part] = halves.x | (halves.y << 16);
  }
  return Walk(right, left, array(far_right, before.far_right[0]), array(far_left, before.far_left[0]), rising, falling);
}

fn search(row: i32, team: i32, part: i32, thread: i32, span: vec2i) {
  let lengths = 4 * part + LANES;
  let length_cost = select(params.beta * vec4f(lengths), vec4f(OUT_OF_REACH), lengths > vec4i(params.mdis));
  let stride = 4 * params.frame_stride;
  let starts = kept_rows(row) * stride;
  let place = Place(row, team, part, thread, array(starts.x, starts.y, starts.z, starts.w, kept_y(row, 5) * stride), length_cost);
  var walk = Walk();
  // Four columns a turn, because within a turn sliding a window only renames registers.
  for (var x = span.x - RUN_UP; x <= span.y; x += 4) {
    if x <= span.x {
      walk.rising.total = Pair();
      walk.falling.total = Pair();
    }
    walk = advance(advance(advance(advance(walk, place, x), place, x + 1), place, x + 2), place, x + 3);
  }
}

// Every path ends upright.
fn trace_back(row: i32, row_in_band: i32) {
  var direction = 0;
  for (var x = params.frame_size.x - 1; x >= 0; x--) {
    let moved = is_searched(x, row);
    directions[4 * row * params.directions_stride + x] = f32(select(0, direction, moved));
    if moved {
      let length = abs(direction);
      let digit = 2 * (length & 3) + select(0, 8, direction < 0) + 16 * (row_in_band & 1);
      direction += ((moves[moves_at(x, row_in_band >> 1) + (length >> 2)] >> u32(digit)) & 3) - 1;
    }
  }
}

@compute @workgroup_size(WORKGROUP.x, WORKGROUP.y)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(local_invocation_id) place: vec3u,
  @builtin(local_invocation_index) index: u32,
) {
  let band_start = params.band * params.cover.y;
  let first = 2 * i32(group.y) * WORKGROUP.y;
  let rows = params.directions_size.y;
  if band_start + first >= rows {
    return;
  }
  let thread = i32(index);
  let team = first / 2 + i32(place.y);
  search(band_start + 2 * team, team, i32(place.x), thread, span_from(band_start + first));
  storageBarrier();
  for (var row = first + thread; row < min(first + 2 * WORKGROUP.y, rows - band_start); row += WORKGROUP.x * WORKGROUP.y) {
    trace_back(band_start + row, row);
  }
}
