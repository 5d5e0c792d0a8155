// The shift that the stretches of a line agree on, and its weight. Jitter moves a whole line; a thing that turns or
// speeds up moves only its own stretches, and is outvoted. The third lane is the share of the line's detail that was matched.
fn quad(at: vec2i) -> vec4f {
  var agreed = vec2f(0);
  for (var round = 0; round < 4; round++) {
    var sums = vec2f(0, 1e-6);
    for (var place = at; place.x < params.near_size.x; place.x += 4) {
      let shifts = vec2f(near(place).x, far(place).x);
      let weights = vec2f(near(place).y, far(place).y);
      let outlying = (shifts - agreed.x) * (shifts - agreed.x) * weights * select(0.3, 0.0, round == 0);
      let votes = weights / (1 + outlying);
      sums += vec2f(dot(votes, shifts), votes.x + votes.y);
    }
    agreed = vec2f(sums.x / sums.y, sums.y);
  }
  var detail = vec2f(1e-9);
  for (var place = at; place.x < params.near_size.x; place.x += 4) {
    detail += near(place).zw;
  }
  return vec4f(agreed, detail.x / detail.y, 0);
}
