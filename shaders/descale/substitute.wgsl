// Solves LDLᵀ x = right for a quad of columns: down through L, then back up through Lᵀ, in place.
// `factor(x, entry)` reads the factors of those columns, in the order that normal-equations.ts describes.
// The four rows solved last stay in registers. Only a kernel with a band wider than that reads rows back.

// What the nearest four solved rows take from this one. `reach` rows count, and their factors lie `step` apart.
fn nearest(recent: mat4x4f, x: i32, entry: i32, step: i32, reach: i32) -> vec4f {
  let entries = entry + step * min(LANES + 1, vec4i(reach));
  return recent[0] * select(vec4f(), factor(x, entries.x), reach > 0)
    + recent[1] * select(vec4f(), factor(x, entries.y), reach > 1)
    + recent[2] * select(vec4f(), factor(x, entries.z), reach > 2)
    + recent[3] * select(vec4f(), factor(x, entries.w), reach > 3);
}

@compute @workgroup_size(WORKGROUP.x)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let x = i32(thread.x);
  let stride = params.result_stride;
  let rows = params.result_size.y;
  let pitch = params.bandwidth + 1;
  if x >= stride {
    return;
  }
  var recent = mat4x4f();
  for (var y = 0; y < rows; y++) {
    let reach = min(params.bandwidth, y);
    var sum = right_quads[y * stride + x] - nearest(recent, x, y * pitch, 1, reach);
    if WIDE {
      for (var k = reach; k > 4; k--) {
        sum -= factor(x, y * pitch + k) * result_quads[(y - k) * stride + x];
      }
    }
    result_quads[y * stride + x] = sum;
    recent = mat4x4f(sum, recent[0], recent[1], recent[2]);
  }
  for (var y = rows - 1; y >= 0; y--) {
    let reach = min(params.bandwidth, rows - 1 - y);
    var sum = factor(x, y * pitch) * result_quads[y * stride + x] - nearest(recent, x, y * pitch, pitch + 1, reach);
    if WIDE {
      for (var k = reach; k > 4; k--) {
        sum -= factor(x, (y + k) * pitch + k) * result_quads[(y + k) * stride + x];
      }
    }
    result_quads[y * stride + x] = sum;
    recent = mat4x4f(sum, recent[0], recent[1], recent[2]);
  }
}
