// How far one stretch of a line lies to the right of where two compensated frames, equally far before and after, have it.
// Steady motion cancels between the two. It writes (shift, weight).

// In square samples: how far even a sharp stretch may be off, because motion is not quite steady.
const MODEL_ERROR = 0.05;

fn slope(row: Row) -> vec4f {
  return 0.5 * (row.right - row.left);
}

fn quad(at: vec2i) -> vec4f {
  let first = (at.x >> 2) * STRETCH;
  var along = vec4f(0);
  var steepness = vec4f(0);
  var followed = vec4f(0);
  var squares = vec4f(0);
  var sizes = vec4f(0);
  var linked = 1.0;
  for (var place = vec2i(first, recorded_row(at.y)); place.x < min(first + STRETCH, params.picture_size.x - 3); place.x += 4) {
    let back = before_3x1(place);
    let on = after_3x1(place);
    let apart = 0.5 * (back.middle + on.middle);
    let own = slope(picture_3x1(place));
    let theirs = own + 0.5 * (slope(back) + slope(on));
    // The two slopes have unrelated noise, so their product is the picture's alone.
    steepness += own * theirs;
    along += 0.5 * (own + theirs) * apart;
    squares += apart * apart + 0.25 * (back.middle - on.middle) * (back.middle - on.middle);

    // The motion search has followed the slow part of the jitter already.
    let moves = blocks_before(vec2i(place.x, place.y >> 2)) + blocks_after(vec2i(place.x, place.y >> 2));
    followed += 0.5 * moves.x * (own * own + theirs * theirs + 1e-9);
    linked = min(linked, moves.w - 1);
    sizes += own * own + theirs * theirs + 1e-9;
  }
  let firmness = max(dot(steepness, vec4f(1)), 1e-9);
  let residue = dot(along, vec4f(1)) / firmness;
  // Streaked noise has about a third as many independent samples.
  let variance = 3 * (dot(squares, vec4f(1.0 / STRETCH)) + 1e-6) / firmness;
  return vec4f(clamp(residue, -3, 3) - dot(followed, vec4f(1)) / max(dot(sizes, vec4f(1)), 1e-9), max(linked, 0) / (variance + MODEL_ERROR), 0, 0);
}
