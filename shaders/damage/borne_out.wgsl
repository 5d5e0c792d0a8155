// Lines that are put back where they belong fit each other better. Where they fit worse, the references have misled.
fn quad(at: vec2i) -> vec4f {
  var sums = vec2f(0);
  for (var step = -11; step <= 11; step++) {
    sums += f32(12 - abs(step)) * roughness(vec2i(0, at.y + step)).xy;
  }
  return shifts(at) * (1 - smoothstep(1.02, 1.1, sums.y / sums.x));
}
