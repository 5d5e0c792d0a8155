// Writes one output plane. The kernel builder puts the output's name for PLANE.

// A block of several rows may reach below the plane.
fn put_PLANE(at: vec2i, value: vec4f) {
  if at.y < params.PLANE_size.y {
    PLANE_quads[at.y * params.PLANE_stride + (at.x >> 2)] = value;
  }
}
