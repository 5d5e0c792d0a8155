// Patches the samples whose spike runs on along the line, as a dropout's does and noise's does not.
fn quad(at: vec2i) -> vec4f {
  let own = spikes(at);
  let left = spikes_from(at - vec2i(4, 0));
  let right = spikes_from(at + vec2i(4, 0));
  let run = abs(dot(left + own + right, vec4f(1.0 / 12)));
  let share = clamp4(2 * min4(vec4f(run), run * 0.5 + abs(own)) / params.threshold - 1, vec4f(0), vec4f(1));
  return mix(picture(at), patches(at), share);
}
