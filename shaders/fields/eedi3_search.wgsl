// Finds each rebuilt row's cheapest path of directions. Direction u joins column x + u above to column x - u below,
// and a path changes it by at most one from each column to the next.
//
// A team of threads walks from left to right along two rebuilt rows, which share most of their kept rows. Each thread
// has LENGTHS lengths |u|, and both signs of them, which read the same samples. It slides those samples along in
// registers, so costs are never stored, and trades only its outermost totals with its neighbours. What is stored is
// how each direction was best reached, in two bits; those moves are then followed back from the right.
//
// The four paths of a length are the lanes of a vector: u above zero in the upper and the lower row, then u below zero.
// Both signs of length 0 hold the same path. eedi3-search.ts writes out what is repeated for each sample or length.

const OUT_OF_REACH = 1e30;
// The columns in which the pending costs fill. It is a whole number of turns.
const RUN_UP = 8;

// The five kept rows around the two rebuilt ones, in one column.
alias Column = array<f32, 5>;
alias Window = array<Column, COLUMNS>;
// The costs of the next columns, as far as they are summed.
alias Pending = array<vec4f, max(2 * NRAD, 1)>;

// What a thread carries from column to column.
struct Walk {
  window: Window,
  totals: array<vec4f, LENGTHS>,
  pending: array<Pending, LENGTHS>,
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
}

// Each thread's totals for its shortest and its longest length. Columns take turns at the two halves of each array, so
// one barrier for each is enough.
var<workgroup> shortest: array<array<vec4f, WORKGROUP.x * WORKGROUP.y>, 2>;
var<workgroup> longest: array<array<vec4f, WORKGROUP.x * WORKGROUP.y>, 2>;

fn column(starts: array<i32, 5>, unfolded: i32) -> Column {
  let x = fold_reflect(unfolded, params.frame_size.x);
  return Column(frame[starts[0] + x], frame[starts[1] + x], frame[starts[2] + x], frame[starts[3] + x], frame[starts[4] + x]);
}

// The columns that the links of one direction meet, by their distance from `here`.
struct Links {
  far_up: Column,
  up: Column,
  here: Column,
  down: Column,
  far_down: Column,
}

// Between two kept rows: the mismatch of the link that crosses this column, and of those that start and end on it.
fn mismatch(up: f32, down: f32, start: f32, far_down: f32, far_up: f32, end: f32) -> f32 {
  if COST3 {
    return abs(start - far_down) + abs(far_up - end) + abs(up - down);
  }
  return abs(up - down);
}

// For each rebuilt row, the mismatch over three gaps between kept rows.
fn dissimilarity(l: Links) -> vec2f {
  let upper = mismatch(l.up[1], l.down[2], l.here[1], l.far_down[2], l.far_up[1], l.here[2]);
  let both = upper + mismatch(l.up[2], l.down[3], l.here[2], l.far_down[3], l.far_up[2], l.here[3]);
  return vec2f(
    params.alpha * (mismatch(l.up[0], l.down[1], l.here[0], l.far_down[1], l.far_up[0], l.here[1]) + both),
    params.alpha * (mismatch(l.up[3], l.down[4], l.here[3], l.far_down[4], l.far_up[3], l.here[4]) + both),
  );
}

// What a link costs by how far its mean is from the samples straight above and below, on top of its length's cost.
fn own_cost(up: f32, down: f32, above: f32, below: f32, length_cost: f32) -> f32 {
  let mean = 0.5 * (up + down);
  return params.upright * (abs(above - mean) + abs(below - mean)) + length_cost;
}

fn own_costs(l: Links, length_cost: f32) -> vec2f {
  return vec2f(
    own_cost(l.up[1], l.down[2], l.here[1], l.here[2], length_cost),
    own_cost(l.up[2], l.down[3], l.here[2], l.here[3], length_cost),
  );
}

struct Costs {
  complete: vec4f,
  pending: Pending,
}

// Adds the column NRAD ahead. The generated `summed` spreads its dissimilarity over the NRAD columns to each side.
fn costs_of(rising: Links, length: i32, pending: Pending) -> Costs {
  let falling = Links(rising.far_down, rising.down, rising.here, rising.up, rising.far_up);
  var length_cost = params.beta * f32(length);
  if WORKGROUP.x > 1 {
    length_cost = select(length_cost, OUT_OF_REACH, length > params.mdis);
  }
  return summed(
    pending,
    vec4f(dissimilarity(rising), dissimilarity(falling)),
    vec4f(own_costs(rising, length_cost), own_costs(falling, length_cost)),
  );
}

struct Choice {
  total: f32,
  // The direction before, less this one, plus 1; times the path's place value in its word.
  came: u32,
}

// `lower` and `higher` are the totals of directions u - 1 and u + 1 in the column before, with the price of turning.
fn choose(total: f32, lower: f32, higher: f32, cost: f32, moves_on: bool, place_value: u32) -> Choice {
  let is_lower = lower < total;
  let so_far = select(total, lower, is_lower);
  let is_higher = higher < so_far;
  var extended = select(so_far, higher, is_higher) + cost;
  if MASKED {
    extended = select(total, extended, moves_on);
  }
  return Choice(extended, select(select(place_value, 0, is_lower), 2 * place_value, is_higher));
}

struct Step {
  totals: vec4f,
  moves: u32,
}

// Takes the paths of one length a column on. Their moves fill a byte, whose place value is `unit`.
fn extend(shorter: vec4f, totals: vec4f, longer: vec4f, costs: vec4f, moves_on: vec2<bool>, unit: u32) -> Step {
  let inward = shorter + params.gamma;
  let outward = longer + params.gamma;
  let a = choose(totals.x, inward.x, outward.x, costs.x, moves_on.x, unit);
  let b = choose(totals.y, inward.y, outward.y, costs.y, moves_on.y, 4 * unit);
  let c = choose(totals.z, outward.z, inward.z, costs.z, moves_on.x, 16 * unit);
  let d = choose(totals.w, outward.w, inward.w, costs.w, moves_on.y, 64 * unit);
  return Step(vec4f(a.total, b.total, c.total, d.total), a.came | b.came | c.came | d.came);
}

// The totals of the lengths just below and just above the thread's own.
fn beyond(totals: array<vec4f, LENGTHS>, place: Place, x: i32) -> mat2x4f {
  let ends = mat2x4f(totals[1].zwxy, vec4f(OUT_OF_REACH));
  if WORKGROUP.x == 1 {
    return ends;
  }
  shortest[x & 1][place.thread] = totals[0];
  longest[x & 1][place.thread] = totals[LENGTHS - 1];
  workgroupBarrier();
  let is_last = place.part == WORKGROUP.x - 1;
  return mat2x4f(
    select(longest[x & 1][max(place.thread - 1, 0)], ends[0], place.part == 0),
    select(shortest[x & 1][place.thread + i32(!is_last)], ends[1], is_last),
  );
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

// A word holds four lengths.
fn moves_at(x: i32, team: i32, length: i32) -> i32 {
  return (team * params.frame_size.x + x) * WORDS + (length >> 2);
}

// The generated `slide` takes the window to a column, and `advance` the whole walk.
fn search(row: i32, team: i32, part: i32, thread: i32, span: vec2i) {
  let stride = 4 * params.frame_stride;
  let starts = kept_rows(row) * stride;
  let place = Place(row, team, part, thread, array(starts.x, starts.y, starts.z, starts.w, kept_y(row, 5) * stride));
  var x = span.x - RUN_UP;
  var window = Window();
  for (var back = LONGEST_RUN - 1; back > 0; back--) {
    window = slide(window, place, x - back);
  }
  var walk = Walk(window, array<vec4f, LENGTHS>(), array<Pending, LENGTHS>());
  // Two columns a turn, because within a turn sliding the window only renames registers.
  loop {
    if x <= span.x {
      walk.totals = array<vec4f, LENGTHS>();
    }
    walk = advance(advance(walk, place, x), place, x + 1);
    continuing {
      x += 2;
      break if x > span.y;
    }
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
      let bit = 8 * (length & 3) + select(0, 4, direction < 0) + 2 * (row_in_band & 1);
      direction += i32((moves[moves_at(x, row_in_band >> 1, length)] >> u32(bit)) & 3) - 1;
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
