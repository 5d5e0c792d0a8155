// Lets each cell borrow from the neighbours that move like it, along the directions in which they are firmer.
// That is a larger window where motion is smooth, and no larger at the edge of a moving thing.

// Holds a vector that no neighbour pins down.
const INERTIA = vec3f(0.02, 0, 0.02);

fn quad(at: vec2i) -> vec4f {
  let own = flow(at);
  let own_tensor = firmness(at).xyz;
  var tensor = INERTIA;
  var pull = vec2f(0);
  for (var neighbour = 0; neighbour < 25; neighbour++) {
    let step = vec2i(neighbour % 5, neighbour / 5) - 2;
    let place = vec2i(clamp(at.x + 4 * step.x, 0, params.cover.x - 4), at.y + step.y);
    let difference = flow(place).xy - own.xy;
    // How much worse this cell would match with the neighbour's vector, as a share of its present error, and how far off it is.
    let objection = dot(difference, times(own_tensor, difference)) * 4 + dot(difference, difference) * 0.5;
    let weighted = firmness(place).xyz / ((1 + objection) * (1 + objection) * (1 + 0.5 * f32(dot(step, step))));
    tensor += weighted;
    pull += times(weighted, difference);
  }
  return vec4f(own.xy + solve(tensor, pull), own.zw);
}
