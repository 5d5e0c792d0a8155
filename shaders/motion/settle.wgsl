// Lets each cell borrow from the neighbours that move like it, along the directions in which they are firmer.
// That is a larger window where motion is smooth, and no larger at the edge of a moving thing.

// Holds a vector that no neighbour pins down.
const INERTIA = vec3f(0.02, 0, 0.02);
// The weights of the neighbours, where the cell's own is 1.
const NEARER = 1.3;
const FURTHER = 0.87;

struct Cell {
  vector: vec2f,
  tensor: vec3f,
}

fn cell_at(index: i32) -> Cell {
  return Cell(vec2f(flow[index].x, flow[index].y), vec3f(firmness[index].x, firmness[index].y, firmness[index].z));
}

// The tensor and the pull that the cell `step` away lends, as the two columns.
fn lent(own: Cell, place: vec2i, step: vec2i) -> mat2x3f {
  let other = cell_at(fold_repeat(place.y + step.y, params.flow_size.y) * params.flow_stride + fold_repeat(place.x + step.x, params.flow_stride));
  let difference = other.vector - own.vector;
  // How much worse this cell would match with the neighbour's vector, as a share of its present error, and how far off it is.
  let objection = dot(difference, times(own.tensor, difference)) * 4 + dot(difference, difference) * 0.5;
  let weighted = other.tensor * (1 / ((1 + objection) * (1 + objection)));
  return mat2x3f(weighted, vec3f(times(weighted, difference), 0));
}

// The neighbours in four directions, a quarter turn apart.
fn ring(own: Cell, place: vec2i, step: vec2i) -> mat2x3f {
  let turned = vec2i(-step.y, step.x);
  return lent(own, place, step) + lent(own, place, turned) + lent(own, place, -step) + lent(own, place, -turned);
}

fn quad(at: vec2i) -> vec4f {
  let place = vec2i(at.x >> 2, at.y);
  let index = at.y * params.flow_stride + place.x;
  let own = cell_at(index);
  // The windows of cells side by side overlap by half, so eight neighbours say nearly all that twenty-four would.
  let sums = mat2x3f(INERTIA + own.tensor, vec3f(0)) + NEARER * ring(own, place, vec2i(1, 1)) + FURTHER * ring(own, place, vec2i(2, 0));
  return vec4f(own.vector + solve(sums[0], sums[1].xy), flow[index].zw);
}
