// The variance of a line's noise, and of its streaks. Noise is unrelated from line to line, so it makes the picture rougher than the guide
// is. Failed motion does not, since a texture that is out of place is as rough as before.
// For the noise, a geometric mean over the stretches passes over streaks and moving things.

const STRETCH = 32;
const QUIETEST = 2e-6;

fn quad(at: vec2i) -> vec4f {
  let down = vec2i(0, 1);
  var sums = vec3f(0);
  for (var first = 0; first < params.picture_size.x - 3; first += STRETCH) {
    // The roughness of the picture, of the guide and of their difference, and what noise of unit variance would give.
    var squares = vec4f(0);
    var place = vec2i(first, at.y);
    loop {
      let own = picture(place) - 0.5 * (picture(place - down) + picture(place + down));
      let expected = guide(place) - 0.5 * (guide(place - down) + guide(place + down));
      squares += vec4f(dot(own, own), dot(expected, expected), dot(own - expected, own - expected), 6);
      continuing {
        place.x += 4;
        break if place.x >= min(first + STRETCH, params.picture_size.x - 3);
      }
    }
    let excess = clamp(squares.x - squares.y, 0.2 * squares.z, squares.z) / squares.w;
    sums += vec3f(log(excess + QUIETEST), 1, clamp(squares.x - 2 * squares.y, 0, squares.z) / squares.w);
  }
  return vec4f(exp(sums.x / max(sums.y, 1)), sums.z / max(sums.y, 1), 0, 0);
}
