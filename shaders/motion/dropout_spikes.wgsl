// How far a sample stands out, in one direction, from the lines above and below it and from both compensated frames.
// A thing that merely moves too fast to follow stands out from those frames on the lines around it too, and is spared.

// The one nearer to 0 if they have one sign, and otherwise 0.
fn agreed(a: vec4f, b: vec4f) -> vec4f {
  return median3(a, b, vec4f(0));
}

// At a cut or a clip's end one side stands in for the other.
fn sides(at: vec2i, linked: vec2<bool>) -> mat2x4f {
  let back = before(at);
  let on = after(at);
  return mat2x4f(select(on, back, linked.x), select(back, on, linked.y));
}

fn block(own: vec2i) {
  let at = vec2i(own.x, recorded_row(own.y));
  let linked = vec2f(blocks_before(vec2i(at.x, at.y >> 2)).w, blocks_after(vec2i(at.x, at.y >> 2)).w) > vec2f(0);
  let down = vec2i(0, params.height * params.spacing);
  let value = picture(at);
  let above = picture(at - down);
  let below = picture(at + down);
  let here = sides(at, linked);
  let over = sides(at - down, linked);
  let under = sides(at + down, linked);

  let spatial = agreed(value - above, value - below);
  let temporal = -agreed(here[0], here[1]);
  let unsettled = max(min(abs(over[0]), abs(over[1])), min(abs(under[0]), abs(under[1])));
  let spike = agreed(1.5 * spatial, temporal);
  put_spikes(own, select(vec4f(0), agreed(spike, spike - 0.5 * sign(spike) * unsettled), any(linked)));
  put_patches(own, median3(0.5 * (above + below), value + here[0], value + here[1]));
}
