// For a large predictor, whose weights are in a buffer. A thread takes four samples, so that each load serves all four.
//
// Four softmax neurons are followed by their four Elliott neurons. Each four are a matrix for each quad of the window,
// and one with the biases in every column. The generated `weigh(start)` multiplies them with `batch`.

const BATCH = 4;
const MATRICES = QUADS + 1;

// Four windows at unit contrast, one to a column.
var<private> batch: array<mat4x4f, QUADS>;

fn predict(first: i32, end: i32) {
  var contrasts: array<Contrast, BATCH>;
  let lanes = min(BATCH, end - first);
  for (var lane = 0; lane < lanes; lane++) {
    let contrast = load_window(listed_position(first + lane));
    contrasts[lane] = contrast;
    for (var quad = 0; quad < QUADS; quad++) {
      batch[quad][lane] = window[quad] * contrast.inverse;
    }
  }

  var outcomes = vec4f(0);
  for (var net = 0; net < NETS; net++) {
    var votes = mat4x2f();
    for (var four = 0; four < NEURONS / 4; four++) {
      let start = (net * (NEURONS / 4) + four) * 2 * MATRICES;
      let softmax = weigh(start);
      let values = weigh(start + MATRICES);
      votes += mat4x2f(
        vote(softmax[0], values[0]),
        vote(softmax[1], values[1]),
        vote(softmax[2], values[2]),
        vote(softmax[3], values[3]),
      );
    }
    outcomes += vec4f(outcome(votes[0]), outcome(votes[1]), outcome(votes[2]), outcome(votes[3]));
  }

  for (var lane = 0; lane < lanes; lane++) {
    put_predicted(listed_position(first + lane), prediction(contrasts[lane], outcomes[lane]));
  }
}
