// The picture less the guide, without what the tape added: streaks, ruined lines, and the ends that a shifted line lacks.
// In their place comes what the lines above and below differ by, so a change of light or a moving thing carries through.

// A streak begins at this height, beyond the noise and the spread of the lines around.
const FAINTEST = 0.02;
// The weight of the guide beside that of the lines around. Deep in a ruined band it has the say.
const GUIDE = 0.5;

fn quad(at: vec2i) -> vec4f {
  let down = vec2i(0, 1);
  let above = mat2x4f(picture(at - 2 * down), picture(at - down));
  let below = mat2x4f(picture(at + down), picture(at + 2 * down));
  let own = picture(at);
  let apart = own - guide(at);
  let apart_above = above - mat2x4f(guide(at - 2 * down), guide(at - down));
  let apart_below = below - mat2x4f(guide(at + down), guide(at + 2 * down));

  // A streak stands out from the lines around it both in the picture and in the difference.
  let line = lines(vec2i(0, at.y));
  let usual = median5(apart_above[0], apart_above[1], apart, apart_below[0], apart_below[1]);
  let spike = min(abs(apart - usual), 2 * abs(own - median5(above[0], above[1], own, below[0], below[1])));
  let spread = median5(abs(apart_above[0] - usual), abs(apart_above[1] - usual), abs(apart - usual), abs(apart_below[0] - usual), abs(apart_below[1] - usual));
  // It is also longer than a quad, so the quad's lanes agree on it.
  let is_inside = at.x + LANES < vec4i(params.picture_size.x);
  let shared_spike = abs(dot(select(vec4f(), apart - usual, is_inside), vec4f(0.4)));
  let limit = vec4f(FAINTEST + sqrt(line.x) + dot(select(vec4f(), spread, is_inside), vec4f(0.3)));
  let sound = mix(apart, usual, smoothstep(limit, 2 * limit, min(spike, vec4f(shared_spike))));

  let trust = vec4f(lines(vec2i(0, at.y - 2)).y, lines(vec2i(0, at.y - 1)).y, lines(vec2i(0, at.y + 1)).y, lines(vec2i(0, at.y + 2)).y) * vec4f(0.5, 1, 1, 0.5);
  let around = (apart_above * trust.xy + apart_below * trust.zw) / (dot(trust, vec4f(1)) + GUIDE);

  let origin = vec4f(at.x + LANES) + shifts(vec2i(0, at.y * params.subsampling.y)).x / f32(params.subsampling.x);
  let inside = saturate(min(origin, f32(params.picture_size.x - 1) - origin) + 1);
  return inside * mix(around, sound, line.y);
}
