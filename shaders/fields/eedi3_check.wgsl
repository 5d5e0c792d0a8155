// Fades each drawn sample to a safe one as far as its direction fails to explain the kept rows above and below it.
// A row is judged by the corrected row above, so one workgroup walks down the picture. In each row it copies the safe
// samples and lists the quads that have a slope, and then its threads share out those.

const THREADS = WORKGROUP.x;

// The count of `list` runs on from row to row, so that no thread has to reset it.
var<workgroup> listed: atomic<i32>;

fn corrected(x: vec4i, row: i32) -> vec4f {
  let column = clamp(x, vec4i(0), vec4i(params.cover.x - 1));
  let at = row * params.result_stride + (column >> vec4u(2));
  let lane = column & vec4i(3);
  return vec4f(result_quads[at.x][lane.x], result_quads[at.y][lane.y], result_quads[at.z][lane.z], result_quads[at.w][lane.w]);
}

// The verdicts from above and below count by the better one, their mean, or the worse one.
fn verdict(above: vec4f, below: vec4f) -> vec4f {
  return mix(min(above, below), max(above, below), params.strictness);
}

fn checked(at: vec2i) -> vec4f {
  let value = drawn(at);
  let y = kept_rows(at.y);
  let above = frame(vec2i(at.x, y[1]));
  let below = frame(vec2i(at.x, y[2]));
  let x = at.x + LANES;
  let direction = slopes(at);
  let u = vec4i(direction);

  // The columns in which this sample's link meets the kept rows, from the rebuilt row above each to the one below.
  let up = mat3x4f(corrected(x + u, at.y - 1), frame_gather(x + u, y[1]), drawn_gather(x + u, at.y));
  let down = mat3x4f(drawn_gather(x - u, at.y), frame_gather(x - u, y[2]), drawn_gather(x - u, at.y + 1));
  let error = verdict(abs(0.5 * (up[0] + down[0]) - above), abs(0.5 * (up[2] + down[2]) - below));
  let contrast = abs(value - above) + abs(value - below);
  let contrast_up = abs(up[0] - up[1]) + abs(up[2] - up[1]);
  let contrast_down = abs(down[0] - down[1]) + abs(down[2] - down[1]);
  let change = verdict(abs(contrast_up - contrast), abs(contrast_down - contrast));

  let doubt = max(max(error / params.vthresh.x, change / params.vthresh.y), 1 - abs(direction) / params.vthresh.z);
  let fallback = safe(at);
  return select(mix(value, fallback, min(doubt, vec4f(1))), fallback, u == vec4i(0));
}

// An emulated GPU would run the body once more to find that a `for` has ended.
fn enlist(first: vec2i, start: i32) {
  var at = first;
  loop {
    if at.x < params.cover.x {
      put_result(at, safe(at));
      if any(slopes(at) != vec4f(0)) {
        list[atomicAdd(&listed, 1) - start] = at.x;
      }
    }
    continuing {
      at.x += 4 * THREADS;
      break if at.x >= params.cover.x;
    }
  }
}

fn check_listed(first: i32, count: i32, row: i32) {
  var index = first;
  loop {
    if index < count {
      let at = vec2i(list[index], row);
      put_result(at, checked(at));
    }
    continuing {
      index += THREADS;
      break if index >= count;
    }
  }
}

@compute @workgroup_size(THREADS)
fn main(@builtin(local_invocation_index) thread: u32) {
  var start = 0;
  for (var row = 0; row < params.cover.y; row++) {
    enlist(vec2i(4 * i32(thread), row), start);
    workgroupBarrier();
    storageBarrier();
    let end = atomicLoad(&listed);
    check_listed(i32(thread), end - start, row);
    start = end;
    workgroupBarrier();
    storageBarrier();
  }
}
