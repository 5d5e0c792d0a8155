// The operators of the expression language that WGSL lacks, or defines for fewer arguments.

fn truth(value: vec4f) -> vec4<bool> {
  return value > vec4f(0);
}

fn flag(condition: vec4<bool>) -> vec4f {
  return select(vec4f(0), vec4f(1), condition);
}

fn whole(value: vec4f) -> vec4i {
  return vec4i(round(value));
}

// WGSL's `pow` is undefined for a base of zero or less. A negative base keeps its sign under an odd exponent.
fn power(base: vec4f, exponent: vec4f) -> vec4f {
  let magnitude = select(pow(abs(base), exponent), flag(exponent == vec4f(0)), base == vec4f(0));
  return select(magnitude, -magnitude, (base < vec4f(0)) & (fract(0.5 * exponent) == vec4f(0.5)));
}

// WGSL's `sin` and `cos` are accurate only from -pi to pi.
fn principal(angle: vec4f) -> vec4f {
  const TURN = radians(360.0);
  return angle - TURN * round(angle / TURN);
}
