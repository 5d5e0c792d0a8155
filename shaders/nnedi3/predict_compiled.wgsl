// For a small predictor, whose weights are constants in a generated `predict`.

struct Listed {
  at: vec2i,
  contrast: Contrast,
  quads: array<vec4f, QUADS>,
}

// A batch that reaches past the end of the list repeats the last sample.
fn load_listed(index: i32, end: i32) -> Listed {
  let at = listed_position(min(index, end - 1));
  let contrast = load_window(at);
  return Listed(at, contrast, window);
}

fn put_listed(sample: Listed, outcomes: f32) {
  put_predicted(sample.at, prediction(sample.contrast, outcomes));
}
