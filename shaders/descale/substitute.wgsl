// Solves LDLᵀ x = right for a quad of columns: down through L, then back up through Lᵀ, in place.
// `factor(x, entry)` reads the factors of those columns, in the order that normal-equations.ts describes.
@compute @workgroup_size(WORKGROUP.x)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  let x = i32(thread.x);
  let stride = params.result_stride;
  let rows = params.result_size.y;
  let pitch = params.bandwidth + 1;
  if x >= stride {
    return;
  }
  for (var y = 0; y < rows; y++) {
    var sum = right_quads[y * stride + x];
    for (var k = min(params.bandwidth, y); k > 0; k--) {
      sum -= factor(x, y * pitch + k) * result_quads[(y - k) * stride + x];
    }
    result_quads[y * stride + x] = sum;
  }
  for (var y = rows - 1; y >= 0; y--) {
    var sum = factor(x, y * pitch) * result_quads[y * stride + x];
    for (var k = min(params.bandwidth, rows - 1 - y); k > 0; k--) {
      sum -= factor(x, (y + k) * pitch + k) * result_quads[(y + k) * stride + x];
    }
    result_quads[y * stride + x] = sum;
  }
}
