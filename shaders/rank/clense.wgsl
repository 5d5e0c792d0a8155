// Holds a sample between two bounds from other frames: its two neighbours in time, or, looking one way only,
// the farther frame `b` and its reflection in the nearer frame `a`.
fn quad(at: vec2i) -> vec4f {
  let far = b(at);
  return median3(current(at), select(a(at), 2 * a(at) - far, ONE_SIDED), far);
}
