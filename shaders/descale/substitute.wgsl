// Solves LDLᵀ x = right for four lines side by side: forward through L, then back through Lᵀ, in place. The lines are
// rows if ACROSS. Otherwise they are columns, and each of `params.fields` has threads and factors of its own.
// `factor(entry)` reads the factors, in the order that normal-equations.ts describes.
//
// A slice is one sample of each line, and a tile four slices. The three nearest slices stay in registers, so only a
// band that is WIDE reads results back.

// Where the thread's four lines start.
var<private> origin: vec2i;
var<private> length: i32;

// The rows of a tile lie this far apart.
fn spacing() -> vec2i {
  return vec2i(0, params.fields);
}

fn corner(i: i32) -> vec2i {
  return origin + i * select(spacing(), vec2i(1, 0), ACROSS);
}

// From rows to slices, and back.
fn turned(quads: mat4x4f) -> mat4x4f {
  if ACROSS {
    return transpose(quads);
  }
  return quads;
}

fn right_tile(at: vec2i) -> mat4x4f {
  return turned(mat4x4f(right(at), right(at + spacing()), right(at + 2 * spacing()), right(at + 3 * spacing())));
}

fn solved(at: vec2i) -> vec4f {
  return result_quads[min(at.y, params.result_size.y - 1) * params.result_stride + (at.x >> 2)];
}

fn solved_tile(at: vec2i) -> mat4x4f {
  return turned(mat4x4f(solved(at), solved(at + spacing()), solved(at + 2 * spacing()), solved(at + 3 * spacing())));
}

fn put_tile(at: vec2i, slices: mat4x4f) {
  let rows = turned(slices);
  put_result(at, rows[0]);
  put_result(at + spacing(), rows[1]);
  put_result(at + 2 * spacing(), rows[2]);
  put_result(at + 3 * spacing(), rows[3]);
}

// The factor of entry (i, i - k).
fn factor_at(i: i32, k: i32) -> vec4f {
  let field = select(origin.y, 0, ACROSS);
  return factor((field * length + min(i, length - 1)) * (params.bandwidth + 1) + k);
}

// What the slices more than three away take from slice i. `way` is -1 going forward, and 1 going back.
fn far(i: i32, way: i32) -> vec4f {
  var sum = vec4f();
  if WIDE {
    for (var k = min(params.bandwidth, select(i, length - 1 - i, way > 0)); k > 3; k--) {
      let other = i + way * k;
      sum += factor_at(max(i, other), k) * solved_tile(corner(other & ~3))[other & 3];
    }
  }
  return sum;
}

fn forward(i: i32, value: vec4f, first: vec4f, second: vec4f, third: vec4f) -> vec4f {
  return value - factor_at(i, 1) * first - factor_at(i, 2) * second - factor_at(i, 3) * third - far(i, -1);
}

// Solves slice i. `owed` is what the slices after it take from it and from the two before; the result is that slice,
// and what is owed then.
fn back(i: i32, value: vec4f, owed: mat4x4f) -> mat4x4f {
  let x = select(vec4f(), factor_at(i, 0) * value - owed[1] - far(i, 1), i < length);
  return mat4x4f(x, owed[2] + factor_at(i, 1) * x, owed[3] + factor_at(i, 2) * x, factor_at(i, 3) * x);
}

@compute @workgroup_size(WORKGROUP.x)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  origin = select(vec2i(4 * i32(thread.x), i32(thread.y)), vec2i(0, 4 * i32(thread.x)), ACROSS);
  length = select(params.result_size.y / params.fields, params.result_size.x, ACROSS);
  if any(origin >= params.result_size) {
    return;
  }
  var carried = mat4x4f();
  var i = 0;
  loop {
    let tile = right_tile(corner(i));
    let a = forward(i, tile[0], carried[3], carried[2], carried[1]);
    let b = forward(i + 1, tile[1], a, carried[3], carried[2]);
    let c = forward(i + 2, tile[2], b, a, carried[3]);
    carried = mat4x4f(a, b, c, forward(i + 3, tile[3], c, b, a));
    put_tile(corner(i), carried);
    continuing {
      i += 4;
      break if i >= length;
    }
  }
  carried = mat4x4f();
  loop {
    i -= 4;
    let tile = solved_tile(corner(i));
    let d = back(i + 3, tile[3], carried);
    let c = back(i + 2, tile[2], d);
    let b = back(i + 1, tile[1], c);
    carried = back(i, tile[0], b);
    put_tile(corner(i), mat4x4f(carried[0], b[0], c[0], d[0]));
    continuing {
      break if i == 0;
    }
  }
}
