// How each block should weigh the fields one and two before and after it, which are the four lanes.
//
// A frame rebuilt from one field holds an alias h in place of its finest vertical detail. In a field k later whose
// picture has moved dy rows, that alias has turned by the angle pi (dy - k), so the two differ by h (e^(i angle) - 1).
// Least squares over the four differences gives h back. A block gets three quads: the weights of the differences,
// those of their slopes, and (the information, the weighted energy, the sum of the weights).

const DISTANCES = vec4f(-1, 1, -2, 2);
// At one row a field, every field sees the same lines, and nothing can be recovered.
const LEAST_INFORMATION = 0.5;
// The slope down the picture stands in for the alias turned by a right angle. Near the field's limit they are about equal.
const SLOPE_TO_QUADRATURE = 1.1;

fn block(at: vec2i) {
  let fields = transpose(mat4x4f(before(at), after(at), earlier(at), later(at)));
  let linked = fields[3];
  let energy = fields[2] * linked;

  // A field that differs far more than the second worst has lost the picture.
  let typical = max(min(max(energy.x, energy.y), max(energy.z, energy.w)), max(min(energy.x, energy.y), min(energy.z, energy.w)));
  let excess = energy / (3 * typical + 1e-5);
  let weight = linked / (1 + excess * excess);

  let turns = 0.5 * (fields[1] - DISTANCES);
  let angle = radians(360.0) * (turns - round(turns));
  let in_phase = cos(angle) - 1;
  let information = dot(weight, -2 * in_phase) + LEAST_INFORMATION;
  let entry = at.y * params.weights_stride + 3 * (at.x >> 2);
  weights[entry] = weight * in_phase / information;
  weights[entry + 1] = -SLOPE_TO_QUADRATURE * weight * sin(angle) / information;
  weights[entry + 2] = vec4f(information, dot(weight, energy), dot(weight, vec4f(1)), 0);
}
