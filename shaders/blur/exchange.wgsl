// One comparator of a sorting network whose values are whole frames.
fn block(at: vec2i) {
  let first = a(at);
  let second = b(at);
  put_lesser(at, min(first, second));
  put_greater(at, max(first, second));
}
