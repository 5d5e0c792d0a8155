// How badly each line matches the guide's when it is read from each whole shift, from `-reach` on. A thread tries four.

// A sample that is further off than this is a streak or a moving thing, and counts for no more.
const CEILING = vec4f(0.12);

fn mismatch(a: vec4f, b: vec4f) -> f32 {
  return dot(min(abs(a - b), CEILING), vec4f(1));
}

fn quad(at: vec2i) -> vec4f {
  // Every shift is judged on the same samples of the guide.
  var x = params.reach;
  var near = picture(at);
  var costs = vec4f();
  loop {
    let far = picture(vec2i(min(x - params.reach + at.x + 4, 4 * params.picture_stride - 4), at.y));
    let wanted = guide(vec2i(min(x, 4 * params.guide_stride - 4), at.y));
    costs += vec4f(
      mismatch(near, wanted),
      mismatch(vec4f(near.yzw, far.x), wanted),
      mismatch(vec4f(near.zw, far.xy), wanted),
      mismatch(vec4f(near.w, far.xyz), wanted),
    );
    near = far;
    continuing {
      x += 4;
      break if x + 4 + params.reach > params.picture_size.x;
    }
  }
  return costs / f32(x - params.reach);
}
