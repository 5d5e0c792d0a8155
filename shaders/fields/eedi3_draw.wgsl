// Interpolates each sample along its direction.
fn quad(at: vec2i) -> vec4f {
  let x = at.x + LANES;
  let u = vec4i(directions(at));
  let y = kept_rows(at.y);
  let inner = frame_gather(x + u, y[1]) + frame_gather(x - u, y[2]);
  let outer = frame_gather(x + 3 * u, y[0]) + frame_gather(x - 3 * u, y[3]);
  let fits = 3 * abs(u) <= min(x, params.cover.x - 1 - x);
  return select(0.5 * inner, cubic(inner, outer), fits & vec4(params.ucubic == 1));
}
