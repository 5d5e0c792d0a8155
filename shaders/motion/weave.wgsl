// A frame from the rows of two pictures, which have either every row or, if `halved` is 1, only their own.
fn quad(at: vec2i) -> vec4f {
  let place = vec2i(at.x, select(at.y, at.y >> 1, params.halved == 1));
  return select(top(place), bottom(place), (at.y & 1) == 1);
}
