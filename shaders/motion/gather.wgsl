// Averages a picture with the compensated ones on either side. Two pictures that show the same thing differ by their
// noise alone; whatever difference is left beyond that is failed motion, and the other counts for that much less.
// `left` has a quad for each 4x4 block: the share of the noise's variance that earlier passes have left in it.

// A sample's own difference counts beside its neighbourhood's, so that a small moving thing is spared.
const OWN_SHARE = 0.15;
// In variances of the noise. It is under 2, because rebuilt rows have less noise than recorded ones.
const NOISE_ALONE = 1.6;
// In the same unit. Averaging takes away noise, but not the small errors of even a good match.
const LASTING_MISMATCH = 0.3;
// In the same unit. A neighbour that differs by less is a repeat: it has this picture's own noise, and takes none away.
const REPEAT = 0.03;

// The mean square differences of a row of three blocks: those before, and those after.
fn energies(columns: vec3i, y: i32) -> mat2x3f {
  let at = fold_repeat(y, params.left_size.y) * params.left_stride + columns;
  return mat2x3f(
    blocks_before[at.x].z, blocks_before[at.y].z, blocks_before[at.z].z,
    blocks_after[at.x].z, blocks_after[at.y].z, blocks_after[at.z].z,
  );
}

fn weight(apart: vec4f, nearby: vec4f, sharpness: f32) -> vec4f {
  let excess = max4(mix(nearby, apart * apart, OWN_SHARE) * sharpness - NOISE_ALONE, vec4f(0)) * 0.7;
  return 1 / (1 + excess * (1 + 0.25 * excess));
}

// Writes one row of the block, and returns the share of the noise that it keeps.
fn put_row(at: vec2i, nearby: mat2x4f, linked: vec2f, sharpness: f32) -> vec4f {
  let back = before(at);
  let on = after(at);
  let of_back = linked.x * weight(back, nearby[0], sharpness);
  let of_on = linked.y * weight(on, nearby[1], sharpness);
  let share = 1 / (1 + of_back + of_on);
  put_result(at, picture(at) + (of_back * back + of_on * on) * share);
  return select(vec4f(share.x), share, at.x + LANES < vec4i(params.cover.x));
}

fn block(at: vec2i) {
  let own = vec2i(at.x, at.y >> 2);
  let columns = clamp((at.x >> 2) + vec3i(-1, 0, 1), vec3i(0), vec3i(params.left_stride - 1));
  let above = energies(columns, own.y - 1);
  let level = energies(columns, own.y);
  let below = energies(columns, own.y + 1);
  let back = spread(mat3x3f(above[0], level[0], below[0]));
  let on = spread(mat3x3f(above[1], level[1], below[1]));
  let index = own.y * params.left_stride + columns.y;
  let noise = left(own).x;
  let sharpness = 1 / (params.variance * mix(noise, 1, LASTING_MISMATCH));
  let energy = vec3f(1.0 / 9) * (above + level + below);
  let is_new = saturate(energy / (REPEAT * params.variance * noise) - 1);
  let linked = is_new * vec2f(blocks_before[index].w, blocks_after[index].w);

  let kept = put_row(at, mat2x4f(back[0], on[0]), linked, sharpness)
    + put_row(at + vec2i(0, 1), mat2x4f(back[1], on[1]), linked, sharpness)
    + put_row(at + vec2i(0, 2), mat2x4f(back[2], on[2]), linked, sharpness)
    + put_row(at + vec2i(0, 3), mat2x4f(back[3], on[3]), linked, sharpness);
  put_still_left(own, vec4f(noise * mix(dot(kept, vec4f(1.0 / 16)), 1, params.overlap)));
}
