// Copies the part of the source whose top left corner is at `origin`. Outside it lie as many mirror images as it takes.

// The border rule mirrors once, so an index is first brought within one period: the source and one image.
fn in_period(i: vec4i, size: i32) -> vec4i {
  return max(i, -1 - i) % (2 * size);
}

fn quad(at: vec2i) -> vec4f {
  let inset = at + params.origin;
  let size = params.source_size;
  return source_gather(in_period(inset.x + LANES, size.x), in_period(vec4i(inset.y), size.y).x);
}
