// A symmetric 2x2 matrix, as (xx, xy, yy).

fn times(tensor: vec3f, vector: vec2f) -> vec2f {
  return vec2f(dot(tensor.xy, vector), dot(tensor.yz, vector));
}

fn solve(tensor: vec3f, product: vec2f) -> vec2f {
  let determinant = max(tensor.x * tensor.z - tensor.y * tensor.y, 1e-12);
  return times(vec3f(tensor.z, -tensor.y, tensor.x), product) / determinant;
}
