// For each 4x4 block, signs that what the guide gets wrong there was filmed, and is not the tape's doing.
// `mismatches` gets the mean square difference from four witnesses: the pictures before and after, unmoved and moved.
// `novelty` gets that from the guide, and the height of an upright edge that only one of the two has.

// A witness's square difference counts up to this many times the guide's.
const CAP = 2;

// The one nearer to 0 if they have one sign, and otherwise 0.
fn minmod(a: vec4f, b: vec4f) -> vec4f {
  return median3(a, b, vec4f(0));
}

// A witness is asked only about the samples that the guide gets wrong, since an overlay's background may move.
fn capped(apart: vec4f, unguided: vec4f) -> vec4f {
  return min4(apart * apart, CAP * unguided);
}

struct Line {
  level: vec4f,
  // The step along the line in the picture less the guide, and as much of that as is the picture's own.
  step: vec4f,
  own_step: vec4f,
}

fn line_at(at: vec2i) -> Line {
  let own = picture_3x1(at);
  let expected = guide_3x1(at);
  let step = own.right - own.left - (expected.right - expected.left);
  return Line(own.middle, step, minmod(step, own.right - own.left));
}

// The tape damages each line by itself, so the ends of its streaks do not line up over three lines.
// An edge of the guide's counts only where the picture is smooth, since snow and torn lines lack it too.
fn upright_edge(above: Line, own: Line, below: Line) -> vec4f {
  let gained = abs(minmod(own.own_step, minmod(above.own_step, below.own_step)));
  let lost = abs(minmod(own.step, minmod(above.step, below.step)));
  let roughness = dot(abs(own.level - above.level) + abs(own.level - below.level), vec4f(0.5));
  return max4(gained, lost - 2 * roughness);
}

fn block(cell: vec2i) {
  let is_inside = cell.x + LANES < vec4i(params.picture_size.x);
  var witnessed = vec4f(0);
  var guided = 0.0;
  var edge = vec4f(0);
  var above = line_at(vec2i(cell.x, 4 * cell.y - 1));
  var own = line_at(vec2i(cell.x, 4 * cell.y));
  for (var at = vec2i(cell.x, 4 * cell.y); at.y < 4 * cell.y + 4; at.y++) {
    let below = line_at(at + vec2i(0, 1));
    let apart = select(vec4f(0), own.level - guide(at), is_inside);
    let unguided = apart * apart;
    witnessed += vec4f(1.0 / 16) * mat4x4f(
      capped(own.level - unmoved_before(at), unguided),
      capped(own.level - unmoved_after(at), unguided),
      capped(before(at), unguided),
      capped(after(at), unguided),
    );
    guided += dot(unguided, vec4f(1.0 / 16));
    edge = max4(edge, select(vec4f(0), upright_edge(above, own, below), is_inside));
    above = own;
    own = below;
  }
  put_mismatches(cell, witnessed);
  put_novelty(cell, vec4f(guided, max(max(edge.x, edge.y), max(edge.z, edge.w)), 0, 0));
}
