// The median of five vectors from well above and below. A torn band cannot steer it, being narrower than their spread.

const APART = 3;

fn quad(at: vec2i) -> vec4f {
  let step = vec2i(0, APART);
  return median5(flow(at - 2 * step), flow(at - step), flow(at), flow(at + step), flow(at + 2 * step));
}
