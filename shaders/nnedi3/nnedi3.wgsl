// Keeps one field and rebuilds the other, a tile to a workgroup, in two phases.
//
// First each thread walks down strips of the tile. It copies the kept rows, fills the others with the cubic, and lists
// the samples for which the prescreener wants more. Then the threads share out that list, so that the predictor costs
// what the listed samples cost, however they lie in the tile. The list's order varies, but no result depends on it.
//
// A position is (column, pair), where pair `y` is rows 2y and 2y + 1 of the frame: one kept, and one rebuilt.

const THREADS = WORKGROUP.x;
// A strip is a quad wide, and has a sample for each bit of a word.
const PAIRS = 8;
const STRIPS = BLOCK * WORKGROUP / vec2i(4, 2 * PAIRS);

// Each tile has a stretch of `list`, for positions with the pair in the upper half of the word. It is a buffer because
// workgroup memory starts cleared, which takes an emulated GPU several times as long as prescreening does.
const TILE_SAMPLES = 4 * PAIRS * STRIPS.x * STRIPS.y;
var<workgroup> listed: atomic<i32>;

// The index of the first sample of a kept row. Row 0 is the one just above the pair's rebuilt row.
fn kept_row(pair: i32, row: i32) -> i32 {
  let count = (params.source_size.y + 1 - params.parity) >> 1;
  return (2 * fold_repeat(pair - params.parity + row, count) + params.parity) * 4 * params.source_stride;
}

fn columns_from(x: i32) -> vec4i {
  return max(min(x + LANES, vec4i(params.source_size.x - 1)), vec4i(0));
}

fn gather(at: vec4i) -> vec4f {
  return vec4f(source[at.x], source[at.y], source[at.z], source[at.w]);
}

// Sixteen samples of a kept row, from six before a quad.
fn span(columns: array<vec4i, 4>, row: i32) -> mat4x4f {
  return mat4x4f(gather(row + columns[0]), gather(row + columns[1]), gather(row + columns[2]), gather(row + columns[3]));
}

// Four kept rows. A prescreener judges a quad by them, in its `needs_predictor`.
alias Spans = array<mat4x4f, 4>;

fn quad_in(span: mat4x4f) -> vec4f {
  return vec4f(span[1].zw, span[2].xy);
}

// The result is bound sample by sample, since threads may not write to the lanes of one vector at once.
fn put_quad(x: i32, y: i32, value: vec4f) {
  if y < params.result_size.y {
    let at = y * 4 * params.result_stride + x;
    result[at] = value.x;
    result[at + 1] = value.y;
    result[at + 2] = value.z;
    result[at + 3] = value.w;
  }
}

fn put_predicted(at: vec2i, value: f32) {
  result[(2 * at.y + 1 - params.parity) * 4 * params.result_stride + at.x] = value;
}

fn listed_position(index: i32) -> vec2i {
  let word = list[index];
  return vec2i(word & 0xffff, word >> 16);
}

fn elliott(x: vec4f) -> vec4f {
  return x / (1 + abs(x));
}

// Returns a bit for each sample of the strip that needs the predictor.
fn screen(origin: vec2i) -> u32 {
  let size = params.result_size;
  let x = origin.x;
  if x >= size.x {
    return 0;
  }
  let columns = array(columns_from(x - 6), columns_from(x - 2), columns_from(x + 2), columns_from(x + 6));
  let bits = select(vec4u(0), vec4u(1, 2, 4, 8), x + LANES < vec4i(size.x));
  var upper = span(columns, kept_row(origin.y, -1));
  var above = span(columns, kept_row(origin.y, 0));
  var below = span(columns, kept_row(origin.y, 1));
  var needs = 0u;
  var y = origin.y;
  loop {
    let lower = span(columns, kept_row(y, 2));
    let cubic = (19.0 / 32) * (quad_in(above) + quad_in(below)) - (3.0 / 32) * (quad_in(upper) + quad_in(lower));
    let rebuilt = 2 * y + 1 - params.parity;
    put_quad(x, 2 * y + params.parity, select(quad_in(above), quad_in(below), params.parity == 1));
    put_quad(x, rebuilt, cubic);
    let needed = select(vec4u(0), bits, needs_predictor(array(upper, above, below, lower)));
    needs |= select(0, needed.x | needed.y | needed.z | needed.w, rebuilt < size.y) << u32(4 * (y - origin.y));
    upper = above;
    above = below;
    below = lower;
    continuing {
      y++;
      break if y >= min(origin.y + PAIRS, (size.y + 1) >> 1);
    }
  }
  return needs;
}

fn enlist(origin: vec2i, start: i32) {
  var needs = screen(origin);
  for (var end = start + atomicAdd(&listed, i32(countOneBits(needs))); needs != 0; needs &= needs - 1) {
    let bit = i32(firstTrailingBit(needs));
    list[end] = (origin.x + (bit & 3)) | ((origin.y + (bit >> 2)) << 16);
    end++;
  }
}

@compute @workgroup_size(THREADS)
fn main(
  @builtin(workgroup_id) tile: vec3u,
  @builtin(num_workgroups) tiles: vec3u,
  @builtin(local_invocation_index) thread: u32,
) {
  let start = i32(tile.y * tiles.x + tile.x) * TILE_SAMPLES;
  var strip = i32(thread);
  loop {
    let place = vec2i(tile.xy) * STRIPS + vec2i(strip % STRIPS.x, strip / STRIPS.x);
    enlist(place * vec2i(4, PAIRS) + vec2i(0, params.band * params.cover.y / 2), start);
    continuing {
      strip += THREADS;
      break if strip >= STRIPS.x * STRIPS.y;
    }
  }
  workgroupBarrier();
  // The predictor reads other threads' positions, and overwrites their cubics.
  storageBarrier();
  let end = start + atomicLoad(&listed);
  var first = start + i32(thread) * BATCH;
  if first >= end {
    return;
  }
  loop {
    predict(first, end);
    continuing {
      first += THREADS * BATCH;
      break if first >= end;
    }
  }
}
