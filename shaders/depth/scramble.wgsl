// The finalizer of MurmurHash3: each bit of the input flips about half of the output's.
fn scramble(seed: vec4u) -> vec4u {
  var bits = (seed ^ (seed >> vec4(16))) * 0x85ebca6b;
  bits = (bits ^ (bits >> vec4(13))) * 0xc2b2ae35;
  return bits ^ (bits >> vec4(16));
}
