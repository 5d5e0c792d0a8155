// Factorises each column's symmetric band matrix as LDLᵀ. Both are in the order that normal-equations.ts describes.

// Rounding can leave nothing of a pivot where the picture hardly determines a sample.
const LEAST_PIVOT = 1e-9;

var<private> x: i32;

// Entry (i, i - k) of this thread's columns.
fn entry(i: i32, k: i32) -> i32 {
  return (i * (params.bandwidth + 1) + k) * params.result_stride + x;
}

@compute @workgroup_size(WORKGROUP.x)
fn main(@builtin(global_invocation_id) thread: vec3u) {
  x = i32(thread.x);
  if x >= params.result_stride {
    return;
  }
  for (var i = 0; i < params.result_size.y / (params.bandwidth + 1); i++) {
    let reach = min(params.bandwidth, i);
    for (var k = params.bandwidth; k > reach; k--) {
      result_quads[entry(i, k)] = vec4f();
    }
    // The row first holds LD, which needs no division.
    for (var k = reach; k > 0; k--) {
      var sum = normal_quads[entry(i, k)];
      for (var j = k + 1; j <= reach; j++) {
        sum -= result_quads[entry(i, j)] * result_quads[entry(i - k, j - k)];
      }
      result_quads[entry(i, k)] = sum;
    }
    let diagonal = normal_quads[entry(i, 0)];
    var pivot = diagonal;
    for (var k = 1; k <= reach; k++) {
      let scaled = result_quads[entry(i, k)];
      let lower = scaled * result_quads[entry(i - k, 0)];
      pivot -= lower * scaled;
      result_quads[entry(i, k)] = lower;
    }
    result_quads[entry(i, 0)] = 1 / max(pivot, max(1e-6 * diagonal, vec4f(LEAST_PIVOT)));
  }
}
