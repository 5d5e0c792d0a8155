// Chooses between two whole pictures, by a verdict from 0 to 1.
fn quad(at: vec2i) -> vec4f {
  return mix(otherwise(at), chosen(at), verdict[0]);
}
