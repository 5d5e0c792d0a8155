// Averages each direction with the like ones beside it and further along its edge, which gives it a fraction, and
// takes trust from doubtful ones.

// The neighbours that must agree with a direction for it to keep all its trust.
const QUORUM = 5.0;
// Gradients that point one way by less than the first of these are a corner or a junction, and by the second an edge.
const COHERENT = vec2f(0.6, 0.9);

struct Votes {
  sum: vec4f,
  count: vec4f,
}

fn vote(votes: Votes, own: vec4f, other: vec4f) -> Votes {
  let agrees = (abs(other - own) <= max(0.25 * abs(own), vec4f(1))) & (other != vec4f(0));
  return Votes(votes.sum + select(vec4f(0), other, agrees), votes.count + vec4f(agrees));
}

fn vote_row(votes: Votes, own: vec4f, row: Row) -> Votes {
  return vote(vote(vote(votes, own, row.left), own, row.middle), own, row.right);
}

fn found_around(x: vec4i, row: i32) -> Row {
  return Row(found_gather(x - 1, row), found_gather(x, row), found_gather(x + 1, row));
}

// From the structure tensor of five columns and three rebuilt rows: 1 where all gradients are parallel.
fn coherence(at: vec2i) -> vec4f {
  var tensor = mat3x4f();
  for (var row = at.y - 1; row <= at.y + 1; row++) {
    let y = kept_rows(row);
    var above = frame_from(vec2i(at.x - 3, y[1]));
    var below = frame_from(vec2i(at.x - 3, y[2]));
    for (var x = at.x + 1; x <= at.x + 6; x++) {
      let next_above = vec4f(above.yzw, frame_sample(vec2i(x, y[1])));
      let next_below = vec4f(below.yzw, frame_sample(vec2i(x, y[2])));
      let across = next_above - above + next_below - below;
      let down = 0.5 * (below - above + next_below - next_above);
      tensor += mat3x4f(across * across, down * down, across * down);
      above = next_above;
      below = next_below;
    }
  }
  let lead = tensor[0] - tensor[1];
  return sqrt(lead * lead + 4 * tensor[2] * tensor[2]) / max(tensor[0] + tensor[1], vec4f(1e-9));
}

fn block(at: vec2i) {
  let level = found_3x1(at);
  let own = level.middle;
  let run = 2 * vec4i(own);
  let above = found_around(at.x + LANES + run, at.y - 1);
  let below = found_around(at.x + LANES - run, at.y + 1);
  let votes = vote_row(vote_row(vote_row(Votes(), own, above), own, level), own, below);
  var trusted = found_trust(at);
  if CHECKS_NEIGHBOURS {
    trusted *= saturate((votes.count - 1) / QUORUM);
  }
  if CHECKS_CORNERS {
    trusted *= saturate((coherence(at) - COHERENT.x) / (COHERENT.y - COHERENT.x));
  }
  put_directions(at, select(vec4f(0), votes.sum / max(votes.count, vec4f(1)), trusted > vec4f(0)));
  put_trust(at, trusted);
}
