// Adds one compensated frame to a weighted sum of differences. Two frames that show the same thing differ by their noise
// alone; whatever difference is left beyond that is failed motion, and the frame counts for that much less.

// A sample's own difference counts beside its neighbourhood's, so that a small moving thing is spared.
const OWN_SHARE = 0.15;
// In variances of the noise. It is under 2, because rebuilt rows have less noise than recorded ones.
const NOISE_ALONE = 1.6;

fn energy(at: vec2i, x: i32, y: i32) -> f32 {
  return blocks(block_beside(at, vec2i(x, y), params.blocks_size.x)).z;
}

fn block(origin: vec2i) {
  var energies = mat3x3f();
  for (var y = -1; y <= 1; y++) {
    energies = mat3x3f(energies[1], energies[2], vec3f(energy(origin, -1, y), energy(origin, 0, y), energy(origin, 1, y)));
  }
  var local = spread(energies);
  let linked = blocks(vec2i(origin.x, origin.y >> 2)).w;
  for (var at = origin; at.y < origin.y + 4; at.y++) {
    let apart = difference(at);
    let excess = max(mix(local[0], apart * apart, OWN_SHARE) / params.variance - NOISE_ALONE, vec4f(0)) * 0.7;
    let weight = linked / (1 + excess * (1 + 0.25 * excess));
    put_new_sum(at, sum(at) + weight * apart);
    put_new_count(at, count(at) + weight);
    local = next_row(local);
  }
}
