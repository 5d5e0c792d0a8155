// Where each line leaves the black border at its left and enters that at its right: (left, right, and whether each was found).

// In shares of the range from black to white.
const BRIGHTEST_BLACK = 0.08;
const LIT = 0.06;
const LEAST_CONTRAST = 0.14;

// How far in from `start` the line rises to half of the level just inside, and 1 if it does.
fn rise(start: vec2i, inwards: vec2i) -> vec2f {
  let black = picture_sample(start);
  let widest = params.picture_size.x / 12;
  var lit = 1;
  while lit < widest && picture_sample(start + lit * inwards) < black + LIT {
    lit++;
  }
  let inside = picture_sample(start + (lit + 3) * inwards);
  // The area under the rise tells where a sheer step would stand.
  var place = f32(lit) + 2.5;
  for (var x = lit - 2; x < lit + 3; x++) {
    place -= saturate((picture_sample(start + x * inwards) - black) / max(inside - black, LEAST_CONTRAST));
  }
  return vec2f(place, f32(black < BRIGHTEST_BLACK && lit > 1 && lit < widest && inside > black + LEAST_CONTRAST));
}

fn quad(at: vec2i) -> vec4f {
  let left = rise(at, vec2i(1, 0));
  let right = rise(vec2i(params.picture_size.x - 1, at.y), vec2i(-1, 0));
  return vec4f(left.x, -right.x, left.y, right.y);
}
