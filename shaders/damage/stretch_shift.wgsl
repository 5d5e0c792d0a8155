// How far one stretch of a line lies to the right of where two references have it. Their vectors are mixed so that
// steady motion cancels, and what they still share is shift that the search has followed.
// It writes (shift, weight, the mixed vertical vector, how far the two vectors lie apart).

// In square samples: how far even a sharp stretch may be off.
const MODEL_ERROR = 0.02;
// Motion is not quite steady. Up and down no line shifts, so what fails to cancel there shows by how much. So does speed.
const UNSTEADINESS = vec2f(0.5, 0.001);

fn slope(row: Row) -> vec4f {
  return 0.5 * (row.right - row.left);
}

fn total(lanes: vec4f) -> f32 {
  return dot(lanes, vec4f(1));
}

fn quad(at: vec2i) -> vec4f {
  let first = (at.x >> 2) * STRETCH;
  let share = choice[0];
  // For each reference: the pull towards it, and the squares of the differences.
  var along = vec2f(0);
  var squares = vec2f(0);
  var steepness = vec2f(0);
  var followed = vec4f(0);
  var place = vec2i(first, at.y);
  loop {
    let own = slope(picture_3x1(place));
    let back = before_3x1(place);
    let on = after_3x1(place);
    let theirs = mat2x4f(own + slope(back), own + slope(on));
    let products = vec2f(dot(own, theirs[0]), dot(own, theirs[1]));
    steepness += products;
    along += 0.5 * vec2f(dot(own + theirs[0], back.middle), dot(own + theirs[1], on.middle));
    squares += vec2f(dot(back.middle, back.middle), dot(on.middle, on.middle));

    let block = vec2i(place.x, place.y >> 2);
    let vectors = mat2x2f(blocks_before(block).xy, blocks_after(block).xy);
    let moved = vec3f(mix(vectors[1], vectors[0], share), distance(vectors[0], vectors[1]));
    followed += vec4f(moved, 1) * (dot(theirs[0], theirs[0]) + dot(theirs[1], theirs[1]) + 1e-9);
    continuing {
      place.x += 4;
      break if place.x >= min(first + STRETCH, params.picture_size.x - 3);
    }
  }
  let firmness = max(steepness, vec2f(1e-9));
  let residues = clamp(along / firmness, vec2f(-3), vec2f(3));
  // Streaked noise has about a third as many independent samples.
  let variances = 3 * (squares / STRETCH + 1e-6) / firmness;
  let mixture = vec2f(share, 1 - share);
  let moved = followed.xyz / followed.w;
  let variance = dot(mixture * mixture, variances) + MODEL_ERROR + dot(UNSTEADINESS, moved.yz * moved.yz);
  return vec4f(dot(mixture, residues) - moved.x, 1 / variance, moved.yz);
}
