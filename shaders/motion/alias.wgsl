// The alias that the four compensated fields agree on, by the weights of alias_weights.wgsl.

fn differences(at: vec2i) -> mat4x4f {
  return mat4x4f(before(at), after(at), earlier(at), later(at));
}

fn block(origin: vec2i) {
  let own = vec2i(origin.x, origin.y >> 2);
  let of_level = levels(own);
  let of_slope = 0.5 * slopes(own);
  var above = differences(origin - vec2i(0, 1)) * of_slope;
  var here = differences(origin);
  var squares = vec4f(0);
  var at = origin;
  loop {
    let below = differences(at + vec2i(0, 1));
    let found = here * of_level + below * of_slope - above;
    put_folded(at, found);
    squares += found * found;
    above = here * of_slope;
    here = below;
    continuing {
      at.y++;
      break if at.y == origin.y + 4;
    }
  }
  put_energies(own, vec4f(dot(squares, vec4f(1.0 / 16))));
}
