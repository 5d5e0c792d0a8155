// For a small predictor, whose weights are constants in a generated `outcomes`.

const BATCH = 1;

fn predict(index: i32, count: i32) {
  let at = listed_position(index);
  let contrast = load_window(at);
  put_predicted(at, prediction(contrast, outcomes(window, contrast.inverse)));
}
