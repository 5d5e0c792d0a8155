// The logarithm of how rough a line is against its neighbours. Over the stretches that makes a geometric mean, which
// noise raises and an overlay hardly does.

const STRETCH = 16;
// Grain below this cannot be seen.
const QUIETEST = 2e-5;

fn quad(at: vec2i) -> vec4f {
  let down = vec2i(0, 1);
  var sums = vec2f(0);
  for (var first = 0; first + STRETCH <= params.picture_size.x; first += STRETCH) {
    var squares = 0.0;
    for (var place = vec2i(first, at.y); place.x < first + STRETCH; place.x += 4) {
      let bend = picture(place) - 0.5 * (picture(place - down) + picture(place + down));
      squares += dot(bend, bend);
    }
    sums += vec2f(log(squares / STRETCH + QUIETEST), 1);
  }
  return vec4f(sums.x / sums.y);
}
