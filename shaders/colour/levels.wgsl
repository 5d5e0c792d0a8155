// Below black the curve is a straight line, so that undershoot passes and `pow` never sees a negative number.
fn quad(at: vec2i) -> vec4f {
  let stretched = (luma(at) - params.black) * params.gain;
  return select(stretched, pow(max(stretched, vec4f(1e-12)), vec4f(params.exponent)), stretched > vec4f(0));
}
