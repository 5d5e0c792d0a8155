// How far one stretch of a line lies to the right of where two compensated frames, equally far before and after, have it.
// Steady motion cancels between the two. It writes (shift, weight, the steepness that the frames bear out, all steepness).

// In square samples: how far even a sharp stretch may be off, because motion is not quite steady.
const MODEL_ERROR = 0.05;
// Where no shift explains a mean square difference of this size, about twenty 8-bit levels, the frames show something else.
const LOST = 8e-3;

// A quad of the picture, of how the two frames differ from it on average, and of how they differ from each other.
fn quads_at(index: i32) -> mat3x4f {
  let back = before_quads[index];
  let on = after_quads[index];
  return mat3x4f(picture_quads[index], 0.5 * (back + on), 0.5 * (back - on));
}

fn slope(left: f32, middle: vec4f, right: f32) -> vec4f {
  return 0.5 * (vec4f(middle.yzw, right) - vec4f(left, middle.xyz));
}

fn quad(at: vec2i) -> vec4f {
  let first = (at.x >> 2) * STRETCH;
  var along = vec4f(0);
  var steepness = vec4f(0);
  var followed = vec4f(0);
  var squares = vec4f(0);
  var sizes = vec4f(0);
  var parting = vec4f(0);
  let y = recorded_row(at.y);
  let row = picture_row(y);
  let blocks = blocks_before_row(y >> 2);
  let width = params.picture_size.x;
  var x = first >> 2;
  let linked = blocks_before_quads[blocks + x].w * blocks_after_quads[blocks + x].w;
  let outside = quads_at(row + max(x - 1, 0));
  var here = quads_at(row + x);
  var left = select(vec2f(outside[0].w, outside[1].w), vec2f(here[0].y, here[1].y), x == 0);
  let end = min(first + STRETCH, width) >> 2;
  for (; x < end; x++) {
    let is_last = 4 * x + 4 == width;
    let next = quads_at(row + x + i32(!is_last));
    let right = select(vec2f(next[0].x, next[1].x), vec2f(here[0].z, here[1].z), is_last);
    let apart = here[1];
    let own = slope(left.x, here[0], right.x);
    let theirs = own + slope(left.y, apart, right.y);
    // The two slopes have unrelated noise, so their product is the picture's alone.
    steepness += own * theirs;
    along += 0.5 * (own + theirs) * apart;
    parting += 0.5 * (own + theirs) * here[2];
    squares += apart * apart + here[2] * here[2];

    // The motion search has followed the slow part of the jitter already.
    let size = own * own + theirs * theirs + 1e-9;
    followed += 0.5 * (blocks_before_quads[blocks + x].x + blocks_after_quads[blocks + x].x) * size;
    sizes += size;
    left = vec2f(here[0].w, apart.w);
    here = next;
  }
  let firmness = max(dot(steepness, vec4f(1)), 1e-9);
  let residue = dot(along, vec4f(1)) / firmness;
  // Streaked noise has about a third as many independent samples.
  let variance = 3 * (dot(squares, vec4f(1.0 / STRETCH)) + 1e-6) / firmness;
  // Lettering that comes, goes or changes is so steep that it would outvote the rest of its line.
  let size = dot(sizes, vec4f(1));
  let pulls = vec4f(1) * mat2x4f(along, parting);
  let explained = dot(pulls, pulls) / max(firmness, 0.5 * size);
  let lost = max(dot(squares, vec4f(1)) - explained, 0) / (STRETCH * LOST);
  let matched = 1 / (1 + lost * lost * lost * lost);
  let weight = linked * matched / (variance + MODEL_ERROR);
  return vec4f(clamp(residue, -3, 3) - dot(followed, vec4f(1)) / max(size, 1e-9), weight, matched * size, size);
}
