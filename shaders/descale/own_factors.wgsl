// A set of factors for each column.

fn factor(x: i32, row: i32, k: i32) -> vec4f {
  let entry = row * (params.bandwidth + 1) + k;
  return factors_quads[entry * params.factors_stride + min(x >> 2, params.factors_stride - 1)];
}

fn near_factors(x: i32, row: i32) -> mat4x4f {
  return mat4x4f(factor(x, row, 0), factor(x, row, 1), factor(x, row, 2), factor(x, row, 3));
}
