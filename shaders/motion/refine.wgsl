// Refines each cell's vector below a sample, by Gauss-Newton steps over its 8x8 window (Lucas and Kanade's method).
// `firmness` is the window's structure tensor (xx, xy, yy): how well the picture there pins the vector down.

// Keeps a flat window's vector where it is. It is the tensor of a slope of about half an 8-bit level.
const INERTIA = 3e-4;
// Added to a window's contrast, so that noise alone is not taken for a failed match.
const FLAT = 64 * 1e-4;

struct Sums {
  xx: vec4f,
  xy: vec4f,
  yy: vec4f,
  x_error: vec4f,
  y_error: vec4f,
  error: vec4f,
  level: vec4f,
  square: vec4f,
}

fn total(lanes: vec4f) -> f32 {
  return dot(lanes, vec4f(1));
}

fn reference_between(at: vec2i, fraction: f32) -> vec4f {
  let left = reference_from(at);
  return mix(left, vec4f(left.yzw, reference_sample(at + vec2i(4, 0))), fraction);
}

fn sums_at(corner: vec2i, vector: vec2f) -> Sums {
  let whole = vec2i(floor(vector));
  let fraction = vector - floor(vector);
  var sums: Sums;
  for (var x = corner.x; x < corner.x + 8; x += 4) {
    var above = picture_from(vec2i(x, corner.y - 1));
    var own = picture_from(vec2i(x, corner.y));
    var upper = reference_between(vec2i(x, corner.y) + whole, fraction.x);
    for (var at = vec2i(x, corner.y); at.y < corner.y + 8; at.y++) {
      let below = picture_from(at + vec2i(0, 1));
      let lower = reference_between(at + whole + vec2i(0, 1), fraction.x);
      let across = 0.5 * (vec4f(own.yzw, picture_sample(at + vec2i(4, 0))) - vec4f(picture_sample(at - vec2i(1, 0)), own.xyz));
      let down = 0.5 * (below - above);
      let error = mix(upper, lower, fraction.y) - own;
      sums.xx += across * across;
      sums.xy += across * down;
      sums.yy += down * down;
      sums.x_error += across * error;
      sums.y_error += down * error;
      sums.error += error * error;
      sums.level += own;
      sums.square += own * own;
      above = own;
      own = below;
      upper = lower;
    }
  }
  return sums;
}

fn block(at: vec2i) {
  let start = guess(at);
  var vector = start.xy;
  var tensor = vec3f(0);
  var unexplained = 0.0;
  for (var step = 0; step < 2; step++) {
    let sums = sums_at(vec2i(at.x, 4 * at.y) - 2, vector);
    tensor = vec3f(total(sums.xx), total(sums.xy), total(sums.yy));
    let pull = vec2f(total(sums.x_error), total(sums.y_error));
    vector -= clamp(solve(tensor + vec3f(INERTIA, 0, INERTIA), pull), vec2f(-1), vec2f(1));

    let contrast = total(sums.square) - total(sums.level) * total(sums.level) / 64;
    unexplained = total(sums.error) / (total(sums.error) + max(contrast, 0) + FLAT);
    tensor /= total(sums.error) + 0.1 * FLAT;
  }
  put_flow(at, vec4f(vector, unexplained, start.w));
  put_firmness(at, vec4f(tensor, 0));
}
