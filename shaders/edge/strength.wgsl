// The ways in which an edge detector merges the responses to its matrices, other than by taking the largest.

fn length_of(a: f32, b: f32) -> f32 {
  return sqrt(a * a + b * b);
}

// AWarpSharp2 estimates the length without a root, amplifies it and saturates.
fn a_sobel(a: f32, b: f32) -> f32 {
  return min1(6 * (abs(a) + abs(b) + max1(abs(a), abs(b))), 1);
}

// The cosine of the angle between the window and the space of edges, from the energy within that space and outside it.
// A black window has no angle, and gives 0.
fn frey_chen(edges: f32, others: f32) -> f32 {
  return sqrt(edges / max1(edges + others, 1e-30));
}
