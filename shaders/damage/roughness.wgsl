// How rough a line is against its neighbours: as it came, and once it has been shifted.

fn roughness(above: vec4f, own: vec4f, below: vec4f) -> f32 {
  return dot(abs(own - 0.5 * (above + below)), vec4f(1));
}

fn quad(at: vec2i) -> vec4f {
  let down = vec2i(0, 1);
  var sums = vec2f(1e-6);
  for (var place = at; place.x < params.given_size.x - 3; place.x += 4) {
    sums.x += roughness(given(place - down), given(place), given(place + down));
    sums.y += roughness(shifted(place - down), shifted(place), shifted(place + down));
  }
  return vec4f(sums, 0, 0);
}
