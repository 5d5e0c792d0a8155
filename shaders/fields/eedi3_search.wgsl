// Finds each rebuilt row's cheapest path of directions. Direction u joins column x + u above to column x - u below,
// and a path changes it by at most one from each column to the next.
//
// The threads of a row walk from left to right together. Each has four lengths |u|, one to a lane, and both signs of
// them, which read the same samples. It slides those samples along in registers, so costs are never stored, and trades
// only its outermost totals with its neighbours. What is stored is how each direction was best reached, in two bits;
// one thread then follows those moves back from the right. Both signs of length 0 hold the same path.

const OUT_OF_REACH = 1e30;
// The largest `nrad`: how far the samples are read ahead of the column that the path has reached.
const LEAD = 3;
// The steps in which the sliding windows fill.
const FILL = 8;

// The four kept rows, at one column for each of the thread's lengths.
alias Window = mat4x4f;

// The paths that end in four directions of one sign.
struct Paths {
  total: vec4f,
  // -1, 0 or 1: the direction that each had in the column before, less its own.
  came_from: vec4f,
  // The costs of the next columns, as far as they are summed.
  pending: array<vec4f, 2 * LEAD>,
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
  row: i32,
  row_in_band: i32,
  // Its index in its row, and in the workgroup.
  part: i32,
  thread: i32,
  // Where the four kept rows start in the frame.
  starts: vec4i,
  length_cost: vec4f,
}

// Each thread's first and last totals. Columns take turns at the two halves, so one barrier for each is enough.
var<workgroup> ends: array<array<vec4f, WORKGROUP.x * WORKGROUP.y>, 2>;

fn column(starts: vec4i, x: i32) -> vec4f {
  let at = starts + fold_reflect(x, params.frame_size.x);
  return vec4f(frame[at.x], frame[at.y], frame[at.z], frame[at.w]);
}

fn append(window: Window, next: vec4f) -> Window {
  return Window(window[1], window[2], window[3], next);
}

fn prepend(window: Window, next: vec4f) -> Window {
  return Window(next, window[0], window[1], window[2]);
}

// How far each row of `upper` is from the row below it in `lower`.
fn mismatch(upper: Window, lower: Window) -> vec4f {
  let a = transpose(upper);
  let b = transpose(lower);
  return abs(a[0] - b[1]) + abs(a[1] - b[2]) + abs(a[2] - b[3]);
}

// The mismatch of the links that pass through this column, end below it and start above it.
fn dissimilarity(far_up: Window, up: Window, here: Window, down: Window, far_down: Window) -> vec4f {
  if COST3 {
    return (mismatch(up, down) + mismatch(here, far_down) + mismatch(far_up, here)) * (1.0 / 3);
  }
  return mismatch(up, down);
}

// How far the link's mean is from the samples straight above and below.
fn departure(up: Window, here: vec4f, down: Window) -> vec4f {
  let mean = 0.5 * (transpose(up)[1] + transpose(down)[2]);
  return abs(here.y - mean) + abs(here.z - mean);
}

// Takes the paths one column on. `shared_cost` and `own_cost` belong to the column LEAD further right, and the first
// also counts for the columns within `nrad` of that. `lower` and `higher` are the totals of directions u - 1 and u + 1.
fn extend(paths: Paths, shared_cost: vec4f, own_cost: vec4f, lower: vec4f, higher: vec4f, moves_on: bool) -> Paths {
  let weight = params.window;
  let pending = paths.pending;
  let from_lower = lower + params.gamma;
  let from_higher = higher + params.gamma;
  let so_far = min(from_lower, paths.total);
  let came_from = select(select(vec4f(0), vec4f(-1), from_lower < paths.total), vec4f(1), from_higher < so_far);
  let total = min(so_far, from_higher) + (pending[0] + weight[3] * shared_cost);
  return Paths(select(paths.total, total, moves_on), came_from, array(
    pending[1] + weight[2] * shared_cost,
    pending[2] + weight[1] * shared_cost,
    pending[3] + weight[0] * shared_cost + own_cost,
    pending[4] + weight[1] * shared_cost,
    pending[5] + weight[2] * shared_cost,
    weight[3] * shared_cost,
  ));
}

// A path leaps over the columns that are not searched.
fn is_searched(x: i32, row: i32) -> bool {
  let is_inside = (x >= 0) & (x < params.frame_size.x);
  if MASKED {
    return is_inside && searched[4 * row * params.searched_stride + x] > 0;
  }
  return is_inside;
}

// The first and last columns that any row of the workgroup searches.
fn span_from(first_row: i32) -> vec2i {
  if !MASKED {
    return vec2i(0, params.frame_size.x - 1);
  }
  var span = vec2i(params.frame_size.x, -1);
  for (var row = first_row; row < min(first_row + WORKGROUP.y, params.directions_size.y); row++) {
    span = vec2i(min(span.x, spans[row].x), max(span.y, spans[row].y));
  }
  return span;
}

fn moves_at(x: i32, row_in_band: i32) -> i32 {
  return (row_in_band * params.frame_size.x + x) * WORKGROUP.x;
}

// Takes a thread to column x.
fn advance(before: Walk, place: Place, x: i32) -> Walk {
  var walk = before;
  let rising = before.rising;
  let falling = before.falling;
  ends[x & 1][place.thread] = vec4f(rising.total.x, falling.total.x, rising.total.w, falling.total.w);

  let ahead = x + LEAD;
  let lengths = 4 * place.part + LANES;
  let centre = column(place.starts, ahead);
  let here = Window(centre, centre, centre, centre);
  let right = append(before.right, column(place.starts, ahead + lengths.w));
  let left = prepend(before.left, column(place.starts, ahead - lengths.x));
  if COST3 {
    walk.far_right = array(append(before.far_right[1], column(place.starts, ahead + 2 * lengths.w)), before.far_right[0]);
    walk.far_left = array(prepend(before.far_left[1], column(place.starts, ahead - 2 * lengths.x)), before.far_left[0]);
  }
  walk.right = right;
  walk.left = left;
  workgroupBarrier();

  let is_last = place.part == WORKGROUP.x - 1;
  let shorter = select(ends[x & 1][max(place.thread - 1, 0)].zw, vec2f(falling.total.y, rising.total.y), place.part == 0);
  let longer = select(ends[x & 1][place.thread + i32(!is_last)].xy, vec2f(OUT_OF_REACH), is_last);
  let moves_on = is_searched(x, place.row);
  walk.rising = extend(
    rising,
    dissimilarity(walk.far_right[0], right, here, left, walk.far_left[0]),
    place.length_cost + params.upright * departure(right, centre, left),
    vec4f(shorter.x, rising.total.xyz),
    vec4f(rising.total.yzw, longer.x),
    moves_on,
  );
  walk.falling = extend(
    falling,
    dissimilarity(walk.far_left[0], left, here, right, walk.far_right[0]),
    place.length_cost + params.upright * departure(left, centre, right),
    vec4f(falling.total.yzw, longer.y),
    vec4f(shorter.y, falling.total.xyz),
    moves_on,
  );
  if moves_on {
    let digits = walk.rising.came_from + 1 + 256 * (walk.falling.came_from + 1);
    moves[moves_at(x, place.row_in_band) + place.part] = i32(dot(digits, vec4f(1, 4, 16, 64)));
  }
  return walk;
}

fn search(row: i32, row_in_band: i32, part: i32, thread: i32, span: vec2i) {
  let lengths = 4 * part + LANES;
  let length_cost = select(params.beta * vec4f(lengths), vec4f(OUT_OF_REACH), lengths > vec4i(params.mdis));
  let place = Place(row, row_in_band, part, thread, kept_rows(row) * (4 * params.frame_stride), length_cost);
  var walk = Walk();
  // Within one turn of the loop, sliding a window only renames registers.
  for (var x = span.x - 2 * LEAD - FILL; x <= span.y; x += 4) {
    walk = advance(advance(advance(advance(walk, place, x), place, x + 1), place, x + 2), place, x + 3);
  }
}

// Every path ends upright.
fn trace_back(row: i32, row_in_band: i32) {
  var direction = 0;
  for (var x = params.frame_size.x - 1; x >= 0; x--) {
    let at = 4 * row * params.directions_stride + x;
    if is_searched(x, row) {
      directions[at] = f32(direction);
      let length = abs(direction);
      let digit = 2 * (length & 3) + select(0, 8, direction < 0);
      direction += ((moves[moves_at(x, row_in_band) + (length >> 2)] >> u32(digit)) & 3) - 1;
    } else {
      directions[at] = 0;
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
  let first = i32(group.y) * WORKGROUP.y;
  let rows = params.directions_size.y;
  if band_start + first >= rows {
    return;
  }
  let thread = i32(index);
  let row_in_band = first + i32(place.y);
  search(min(band_start + row_in_band, rows - 1), row_in_band, i32(place.x), thread, span_from(band_start + first));
  storageBarrier();
  if thread < WORKGROUP.y && band_start + first + thread < rows {
    trace_back(band_start + first + thread, first + thread);
  }
}
