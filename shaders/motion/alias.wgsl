// The alias that the four compensated fields agree on, by the weights of alias_weights.wgsl. `folded` gets its rebuilt
// rows alone. `evidence` gets a quad for each block: the energy that the alias explains, and the doubt.

fn differences(x: i32, y: i32) -> mat4x4f {
  let index = before_row(y) + (x >> 2);
  return mat4x4f(before_quads[index], after_quads[index], earlier_quads[index], later_quads[index]);
}

// The level and the slope of one row's differences.
fn weighed(x: i32, y: i32, shares: mat2x4f) -> mat2x4f {
  return differences(x, y) * shares;
}

fn block(at: vec2i) {
  let own = vec2i(at.x, at.y >> 2);
  let entry = own.y * params.weights_stride + 3 * (at.x >> 2);
  let shares = mat2x4f(weights[entry], 0.5 * weights[entry + 1]);
  let a = weighed(at.x, at.y, shares);
  let b = weighed(at.x, at.y + 1, shares);
  let c = weighed(at.x, at.y + 2, shares);
  let d = weighed(at.x, at.y + 3, shares);
  let first = a[0] + b[1] - differences(at.x, at.y - 1) * shares[1];
  let second = b[0] + c[1] - a[1];
  let third = c[0] + d[1] - b[1];
  let fourth = d[0] + differences(at.x, at.y + 4) * shares[1] - c[1];
  let is_odd_rebuilt = (params.frame & 1) == params.first_parity;
  put_folded(vec2i(at.x, at.y >> 1), select(first, second, is_odd_rebuilt));
  put_folded(vec2i(at.x, (at.y >> 1) + 1), select(third, fourth, is_odd_rebuilt));

  // The doubt is what is left for each field beyond the first. Two fields or fewer can agree by chance, so then part
  // of their energy counts too.
  let sums = weights[entry + 2];
  let explained = sums.x * dot(first * first + second * second + third * third + fourth * fourth, vec4f(1.0 / 16));
  let doubt = (max(sums.y - explained, 0) + max(2.5 - sums.z, 0) * sums.y) / max(sums.z - 1, 0.5);
  put_evidence(own, vec4f(explained, doubt, 0, 0));
}
