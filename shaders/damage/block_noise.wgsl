// The noise of each 4x4 block, from that of its lines, as a multiple of FAINT.
fn quad(at: vec2i) -> vec4f {
  return lines(vec2i(0, 4 * at.y + 2)) / FAINT;
}
