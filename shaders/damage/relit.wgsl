// For each line, from 0 to 1: how sure it is that the light has changed, so that the references' colour is wrong for it.

// Where each starts to count, and where it counts fully: the square of a change of colour, and a relative change of luma.
const COLOUR = vec2f(1e-4, 2.5e-4);
const LUMA = vec2f(0.03, 0.06);

fn around(at: vec2i, apart: i32) -> vec4f {
  let down = vec2i(0, apart);
  return median5(lines(at - 2 * down), lines(at - down), lines(at), lines(at + down), lines(at + 2 * down));
}

fn quad(at: vec2i) -> vec4f {
  // The medians pass over stripes of colour, and over a band of streaks. Light falls off slowly, so it spreads a little.
  var change = vec2f(0);
  for (var step = -8; step <= 8; step++) {
    let place = at + vec2i(0, step);
    change += vec2f(around(place, 7).x, around(place, params.lines_size.y / 8).y) / 17;
  }
  return vec4f(max(smoothstep(COLOUR.x, COLOUR.y, change.x), smoothstep(LUMA.x, LUMA.y, abs(change.y))));
}
