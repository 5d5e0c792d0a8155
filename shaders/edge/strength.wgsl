// The ways in which an edge detector merges the responses to its matrices, other than by taking the largest.

fn length_of(a: vec4f, b: vec4f) -> vec4f {
  return sqrt(a * a + b * b);
}

// AWarpSharp2 estimates the length without a root, amplifies it and saturates.
fn a_sobel(a: vec4f, b: vec4f) -> vec4f {
  return min4(6 * (abs(a) + abs(b) + max4(abs(a), abs(b))), vec4f(1));
}

// The cosine of the angle between the window and the space of edges, from the energy within that space and outside it.
// A black window has no angle, and gives 0.
fn frey_chen(edges: vec4f, others: vec4f) -> vec4f {
  return sqrt(edges / max4(edges + others, vec4f(1e-30)));
}
