// What the tape did to a line's colour: (gain, Cb offset, Cr offset, 0). A line with little colour of its own is taken
// to have faded like the whole picture. Under another light there is no telling, and the line is left as it is.

// The variance of colour at which a line's own gain counts for half.
const DRAB = 1e-4;
// Where luma is sound, a line that matches over less than the first share of its length has only lost its references.
const COMPARED = vec2f(0.5, 0.75);

fn quad(at: vec2i) -> vec4f {
  var pooled = vec2f(0.01 * DRAB * f32(params.moments_size.y));
  for (var y = 0; y < params.moments_size.y; y++) {
    pooled += moments(vec2i(4, y)).xy;
  }
  let usual = pooled.x / pooled.y;
  let means = moments(at);
  let own = moments(vec2i(4, at.y));
  // What the guide leaves unexplained makes a line's own gain less sure.
  let drab = DRAB + max(own.z - own.x * own.x / (own.y + 1e-9), 0);
  let gain = clamp((own.x + drab * usual) / (own.y + drab), 0, 1.5);
  let is_lost = soundness(vec2i(0)).x * (1 - smoothstep(COMPARED.x, COMPARED.y, own.w));
  return mix(vec4f(gain, means.xy - gain * means.zw, 0), vec4f(1, 0, 0, 0), max(relit(at).x, is_lost));
}
