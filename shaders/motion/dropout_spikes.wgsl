// How far a sample stands out, in one direction, from the lines above and below it and from both compensated frames.
// A thing that merely moves too fast to follow stands out from those frames on the lines around it too, and is spared.
//
// A thread makes RUN lines that lie `height` apart, and so loads each line once for itself and both its neighbours.

struct Line {
  value: vec4f,
  back: vec4f,
  on: vec4f,
  // How far it differs from the nearer of the two frames.
  unsettled: vec4f,
}

// The one nearer to 0 if they have one sign, and otherwise 0.
fn agreed(a: vec4f, b: vec4f) -> vec4f {
  return median3(a, b, vec4f(0));
}

// At a cut or a clip's end one side stands in for the other.
fn line_at(x: i32, y: i32, linked: vec2<bool>) -> Line {
  let index = picture_row(recorded_row(y)) + (x >> 2);
  let sides = mat2x4f(before_quads[index], after_quads[index]);
  let back = select(sides[1], sides[0], linked.x);
  let on = select(sides[0], sides[1], linked.y);
  return Line(picture_quads[index], back, on, min4(abs(back), abs(on)));
}

fn block(thread: vec2i) {
  let x = thread.x;
  let apart = params.height;
  var y = thread.y / apart * apart * RUN + thread.y % apart;
  let end = min(y + apart * RUN, params.spikes_size.y);
  let first = vec2i(x, recorded_row(y) >> 2);
  let linked = vec2f(blocks_before(first).w, blocks_after(first).w) > vec2f(0);
  var above = line_at(x, y - apart, linked);
  var own = line_at(x, y, linked);
  loop {
    let below = line_at(x, y + apart, linked);
    let spatial = agreed(own.value - above.value, own.value - below.value);
    let spike = agreed(1.5 * spatial, -agreed(own.back, own.on));
    let doubt = 0.5 * max4(above.unsettled, below.unsettled);
    put_spikes(vec2i(x, y), f32(any(linked)) * (spike - clamp4(spike, -doubt, doubt)));
    put_patches(vec2i(x, y), median3(0.5 * (above.value + below.value), own.value + own.back, own.value + own.on));
    put_unsettled(vec2i(x, y), own.unsettled);
    above = own;
    own = below;
    continuing {
      y += apart;
      break if y >= end;
    }
  }
}
