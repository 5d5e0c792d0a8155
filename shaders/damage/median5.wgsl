fn median5(a: vec4f, b: vec4f, c: vec4f, d: vec4f, e: vec4f) -> vec4f {
  return median3(c, max(min(a, b), min(d, e)), min(max(a, b), max(d, e)));
}
