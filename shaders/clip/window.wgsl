// Copies the part of the source whose top left corner is at `origin`. It may reach outside.
fn quad(at: vec2i) -> vec4f {
  return source_from(at + params.origin);
}
