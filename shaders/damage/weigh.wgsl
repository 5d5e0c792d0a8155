// Each reference's share of a 4x4 block, and in the last lane the mean square difference of the best.
// The picture's damage adds to all three differences alike, so each is judged by how far it is behind the best.

// A reference that is behind by this share of the best's difference counts for a quarter.
const TOLERANCE = 0.5;

fn energies(at: vec2i) -> vec3f {
  return vec3f(first(at).z, second(at).z, select(1, third(at).z, choice[2] > 0));
}

fn row(at: vec2i) -> vec3f {
  let beside = clamp(at.x + vec2i(-4, 4), vec2i(0), vec2i(params.first_size.x - 4));
  return energies(vec2i(beside.x, at.y)) + 2 * energies(at) + energies(vec2i(beside.y, at.y));
}

fn quad(at: vec2i) -> vec4f {
  let energy = (row(at - vec2i(0, 1)) + 2 * row(at) + row(at + vec2i(0, 1))) / 16;
  let best = min(energy.x, min(energy.y, energy.z));
  let behind = energy - best + TOLERANCE * best + 2e-5;
  let weights = 1 / (behind * behind);
  return vec4f(weights / dot(weights, vec3f(1)), best);
}
