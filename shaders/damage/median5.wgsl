fn median5(a: vec4f, b: vec4f, c: vec4f, d: vec4f, e: vec4f) -> vec4f {
  return median3(c, max4(min4(a, b), min4(d, e)), min4(max4(a, b), max4(d, e)));
}
