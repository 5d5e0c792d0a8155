// Adds the shift that a line's stretches agree on to the one that it has had so far. A thing that turns or speeds up
// moves only its own stretches, and is outvoted. It writes (shift, weight, vertical vector, distance between the vectors).
fn quad(at: vec2i) -> vec4f {
  var agreed = vec4f(0);
  var strictness = 0.0;
  for (var round = 0; round < 5; round++) {
    var sums = vec4f(0, 1e-6, 0, 0);
    for (var place = at; place.x < params.stretches_size.x; place.x += 4) {
      let stretch = stretches(place);
      let vote = stretch.y / (1 + strictness * stretch.y * (stretch.x - agreed.x) * (stretch.x - agreed.x));
      sums += vote * vec4f(stretch.x, 1, stretch.zw);
    }
    agreed = vec4f(sums.x / sums.y, sums.y, sums.zw / sums.y);
    strictness = 2 * strictness + 0.03;
  }
  return agreed + vec4f(shifts(at).x, 0, 0, 0);
}
