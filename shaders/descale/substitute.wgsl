// Solves LDLᵀ x = right along lines: forward through L, then back through Lᵀ, in place. The lines are rows if ACROSS.
// Otherwise they are columns, and each field has threads and factors of its own. `factor(x, row, k)` reads entry
// (row, row - k) of the factors for column x, which normal-equations.ts describes, and `near_factors` the first four.
//
// A slice is one sample from each of four lines, and a tile is four slices. The three nearest slices stay in registers,
// so only a band that is WIDE reads results back. A thread takes two sets of four lines, which may share their factors.

const BESIDE = select(vec2i(4, 0), vec2i(0, 4), ACROSS);

struct Lines {
  column: i32,
  length: i32,
  // Their first row in the table of factors.
  first: i32,
  // The quads of their first tile, the last quad of a column, and the quads from one row of a field to the next.
  starts: vec4i,
  end: i32,
  pitch: i32,
}

// Past the plane's edge, the last line or slice stands in.
fn lines_from(origin: vec2i, field: i32) -> Lines {
  let stride = params.result_stride;
  let length = select(params.result_size.y / FIELDS, params.result_size.x, ACROSS);
  let last = select(field + FIELDS * (length - 1), params.result_size.y - 1, ACROSS);
  let quad = min(origin.x >> 2, stride - 1);
  let starts = min(origin.y + field + FIELDS * LANES, vec4i(last)) * stride + quad;
  return Lines(origin.x, length, field * length, starts, last * stride + quad, FIELDS * stride);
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
  if ACROSS {
    return lines.starts + (i >> 2);
  }
  return min(lines.starts + i * lines.pitch, vec4i(lines.end));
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

// The last row goes first, so that what lies past the edge is overwritten.
fn put_tile(at: vec4i, slices: mat4x4f) {
  let rows = turned(slices);
  result_quads[at.w] = rows[3];
  result_quads[at.z] = rows[2];
  result_quads[at.y] = rows[1];
  result_quads[at.x] = rows[0];
}

fn factors_at(lines: Lines, i: i32) -> mat4x4f {
  return near_factors(lines.column, lines.first + min(i, lines.length - 1));
}

// What the slices more than three away take from slice i. `way` is -1 going forward, and 1 going back.
fn far(lines: Lines, i: i32, way: i32) -> vec4f {
  var sum = vec4f();
  if WIDE {
    for (var k = min(params.bandwidth, select(i, lines.length - 1 - i, way > 0)); k > 3; k--) {
      let other = i + way * k;
      let row = lines.first + min(max(i, other), lines.length - 1);
      sum += factor(lines.column, row, k) * solved_slice(quads_of(lines, other), other & 3);
    }
  }
  return sum;
}

// Solves slice i, and gives it with the three before it.
fn slice_forward(lines: Lines, i: i32, value: vec4f, before: mat4x4f) -> mat4x4f {
  let f = factors_at(lines, i);
  let near = f[1] * before[3] + f[2] * before[2] + f[3] * before[1];
  return mat4x4f(before[1], before[2], before[3], value - near - far(lines, i, -1));
}

fn tile_forward(lines: Lines, i: i32, before: mat4x4f) -> mat4x4f {
  let tile = right_tile(quads_of(lines, i));
  let half = slice_forward(lines, i + 1, tile[1], slice_forward(lines, i, tile[0], before));
  let solved = slice_forward(lines, i + 3, tile[3], slice_forward(lines, i + 2, tile[2], half));
  put_tile(quads_of(lines, i), solved);
  return solved;
}

// Solves slice i, and gives it with what the slices from it on take from each of the three before it.
fn slice_back(lines: Lines, i: i32, value: vec4f, after: mat4x4f) -> mat4x4f {
  let f = factors_at(lines, i);
  let x = select(vec4f(), f[0] * value - after[1] - far(lines, i, 1), i < lines.length);
  return mat4x4f(x, after[2] + f[1] * x, after[3] + f[2] * x, f[3] * x);
}

fn tile_back(lines: Lines, i: i32, tile: mat4x4f, after: mat4x4f) -> mat4x4f {
  let d = slice_back(lines, i + 3, tile[3], after);
  let c = slice_back(lines, i + 2, tile[2], d);
  let b = slice_back(lines, i + 1, tile[1], c);
  let a = slice_back(lines, i, tile[0], b);
  put_tile(quads_of(lines, i), mat4x4f(a[0], b[0], c[0], d[0]));
  return a;
}

@compute @workgroup_size(WORKGROUP.x)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let origin = 2 * i32(thread.x) * BESIDE;
  if any(origin >= params.result_size) {
    return;
  }
  let one = lines_from(origin, i32(thread.y));
  let other = lines_from(origin + BESIDE, i32(thread.y));
  var carried = array<mat4x4f, 2>();
  var i = 0;
  loop {
    carried = array(tile_forward(one, i, carried[0]), tile_forward(other, i, carried[1]));
    continuing {
      i += 4;
      break if i >= one.length;
    }
  }
  carried = array<mat4x4f, 2>();
  loop {
    i -= 4;
    // At the edge both sets may be the same lines, so both are read before either is written.
    let tiles = array(solved_tile(quads_of(one, i)), solved_tile(quads_of(other, i)));
    carried = array(tile_back(one, i, tiles[0], carried[0]), tile_back(other, i, tiles[1], carried[1]));
    continuing {
      break if i == 0;
    }
  }
}
