// One set of factors for all lines. Each row of it starts a quad.

fn factors_of(row: i32) -> i32 {
  return row * (params.bandwidth / 4 + 1);
}

fn factor(x: i32, row: i32, k: i32) -> vec4f {
  return vec4f(factors[factors_of(row) + (k >> 2)][k & 3]);
}

fn near_factors(x: i32, row: i32) -> mat4x4f {
  let near = factors[select(row, factors_of(row), WIDE)];
  return mat4x4f(near.xxxx, near.yyyy, near.zzzz, near.wwww);
}
