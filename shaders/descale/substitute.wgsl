// Solves LDLᵀ x = right along lines: forward through L, then back through Lᵀ, in place. The lines are rows if ACROSS.
// Otherwise they are columns, and each field has threads and factors of its own. `factor(x, entry)` reads the factors
// for column x, in the order that normal-equations.ts describes.
//
// A slice is one sample from each of four lines, and a tile is four slices. The three nearest slices stay in registers,
// so only a band that is WIDE reads results back. A thread takes two sets of four lines, which may share their factors.

const BESIDE = select(vec2i(4, 0), vec2i(0, 4), ACROSS);
const SPACING = vec2i(0, FIELDS);
const ALONG = select(SPACING, vec2i(1, 0), ACROSS);

struct Lines {
  origin: vec2i,
  length: i32,
  // Their first row in the table of factors.
  first: i32,
}

// From rows to slices, and back.
fn turned(quads: mat4x4f) -> mat4x4f {
  var result = quads;
  if ACROSS {
    result = transpose(quads);
  }
  return result;
}

fn quads_of(lines: Lines, i: i32) -> vec4i {
  let at = lines.origin + i * ALONG;
  let rows = min(at.y + FIELDS * LANES, vec4i(params.result_size.y - 1));
  return rows * params.result_stride + min(at.x >> 2, params.result_stride - 1);
}

fn right_tile(at: vec4i) -> mat4x4f {
  return turned(mat4x4f(right_quads[at.x], right_quads[at.y], right_quads[at.z], right_quads[at.w]));
}

fn solved_tile(at: vec4i) -> mat4x4f {
  return turned(mat4x4f(result_quads[at.x], result_quads[at.y], result_quads[at.z], result_quads[at.w]));
}

fn solved_slice(at: vec4i, lane: i32) -> vec4f {
  if ACROSS {
    return vec4f(result_quads[at.x][lane], result_quads[at.y][lane], result_quads[at.z][lane], result_quads[at.w][lane]);
  }
  return result_quads[at.x];
}

fn put_tile(lines: Lines, i: i32, slices: mat4x4f) {
  let at = lines.origin + i * ALONG;
  let rows = turned(slices);
  if at.x < params.result_size.x {
    put_result(at, rows[0]);
    put_result(at + SPACING, rows[1]);
    put_result(at + 2 * SPACING, rows[2]);
    put_result(at + 3 * SPACING, rows[3]);
  }
}

// The factor of entry (i, i - k).
fn factor_at(lines: Lines, i: i32, k: i32) -> vec4f {
  return factor(lines.origin.x, (lines.first + min(i, lines.length - 1)) * (params.bandwidth + 1) + k);
}

// What the slices more than three away take from slice i. `way` is -1 going forward, and 1 going back.
fn far(lines: Lines, i: i32, way: i32) -> vec4f {
  var sum = vec4f();
  if WIDE {
    for (var k = min(params.bandwidth, select(i, lines.length - 1 - i, way > 0)); k > 3; k--) {
      let other = i + way * k;
      sum += factor_at(lines, max(i, other), k) * solved_slice(quads_of(lines, other), other & 3);
    }
  }
  return sum;
}

// Solves slice i, and gives it with the three before it.
fn slice_forward(lines: Lines, i: i32, value: vec4f, before: mat4x4f) -> mat4x4f {
  let near = factor_at(lines, i, 1) * before[3] + factor_at(lines, i, 2) * before[2] + factor_at(lines, i, 3) * before[1];
  return mat4x4f(before[1], before[2], before[3], value - near - far(lines, i, -1));
}

fn tile_forward(lines: Lines, i: i32, before: mat4x4f) -> mat4x4f {
  let tile = right_tile(quads_of(lines, i));
  let half = slice_forward(lines, i + 1, tile[1], slice_forward(lines, i, tile[0], before));
  let solved = slice_forward(lines, i + 3, tile[3], slice_forward(lines, i + 2, tile[2], half));
  put_tile(lines, i, solved);
  return solved;
}

// Solves slice i, and gives it with what the slices from it on take from each of the three before it.
fn slice_back(lines: Lines, i: i32, value: vec4f, after: mat4x4f) -> mat4x4f {
  let x = select(vec4f(), factor_at(lines, i, 0) * value - after[1] - far(lines, i, 1), i < lines.length);
  let taken = mat3x4f(factor_at(lines, i, 1) * x, factor_at(lines, i, 2) * x, factor_at(lines, i, 3) * x);
  return mat4x4f(x, after[2] + taken[0], after[3] + taken[1], taken[2]);
}

fn tile_back(lines: Lines, i: i32, after: mat4x4f) -> mat4x4f {
  let tile = solved_tile(quads_of(lines, i));
  let d = slice_back(lines, i + 3, tile[3], after);
  let c = slice_back(lines, i + 2, tile[2], d);
  let b = slice_back(lines, i + 1, tile[1], c);
  let a = slice_back(lines, i, tile[0], b);
  put_tile(lines, i, mat4x4f(a[0], b[0], c[0], d[0]));
  return a;
}

@compute @workgroup_size(WORKGROUP.x)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let field = i32(thread.y);
  let length = select(params.result_size.y / FIELDS, params.result_size.x, ACROSS);
  let one = Lines(2 * i32(thread.x) * BESIDE + vec2i(0, field), length, field * length);
  let other = Lines(one.origin + BESIDE, length, one.first);
  if any(one.origin >= params.result_size) {
    return;
  }
  var carried = array<mat4x4f, 2>();
  var i = 0;
  loop {
    carried = array(tile_forward(one, i, carried[0]), tile_forward(other, i, carried[1]));
    continuing {
      i += 4;
      break if i >= length;
    }
  }
  carried = array<mat4x4f, 2>();
  loop {
    i -= 4;
    carried = array(tile_back(one, i, carried[0]), tile_back(other, i, carried[1]));
    continuing {
      break if i == 0;
    }
  }
}
