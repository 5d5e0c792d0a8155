// Takes the rims out of the picture, as far as they carry on along a straight edge. A line that runs into an edge, or a
// highlight beside one, looks like a rim only for a few lines.

// The lines between the places that are compared. It is even, so that they lie in one field.
const APART = 4;
// A rim's height varies along its edge, so it may be this many times the lower of two further along.
const LEEWAY = 1.5;

// The one nearer to 0 if they have one sign, and otherwise 0.
fn minmod(a: vec4f, b: vec4f) -> vec4f {
  return median3(a, b, vec4f(0));
}

fn quad(at: vec2i) -> vec4f {
  let own = rims(at);
  var borne = vec4f(0);
  if any(own != vec4f(0)) {
    // Slants of up to 45 degrees each way.
    for (var slant = -APART; slant <= APART; slant += 2) {
      let step = APART * params.along + slant * params.along.yx;
      let back = rims_from(at - step);
      let on = rims_from(at + step);
      // At either end of an edge, both places lie on one side.
      let ends = max4(sign(own) * minmod(back, rims_from(at - 2 * step)), sign(own) * minmod(on, rims_from(at + 2 * step)));
      borne = max4(borne, max4(sign(own) * minmod(back, on), ends));
    }
  }
  return source(at) - clamp4(own, -LEEWAY * borne, LEEWAY * borne);
}
