// 1 if either anchor shows the same scene as the picture, and 0 if most of the coarse picture is unexplained by both.
fn quad(at: vec2i) -> vec4f {
  let cells = params.first_stride * params.first_size.y;
  var unexplained = vec2f(0);
  for (var cell = 0; cell < cells; cell++) {
    unexplained += vec2f(first[cell].z, second[cell].z);
  }
  return vec4f(1 - smoothstep(0.8 * CUT, 1.2 * CUT, min(unexplained.x, unexplained.y) / f32(cells)));
}
