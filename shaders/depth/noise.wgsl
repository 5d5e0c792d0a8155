// Rounds each sample to a code, after adding a noise that is spread evenly over just less than one code.

const TILE = 1;
const RANDOM = 2;
const QUASIRANDOM = 3;

fn centred(bits: vec4u) -> vec4f {
  return vec4f(bitcast<vec4i>(bits)) * ((1 - 2 * ON_CODE) / 0x1p32);
}

fn noise(at: vec2i) -> vec4f {
  let x = vec4u(at.x + LANES);
  let y = u32(at.y);
  switch PATTERN {
    case TILE: {
      return tile(at & (params.tile_size - 1));
    }
    case RANDOM: {
      let picture = scramble(vec4(u32(3 * params.frame + params.plane)));
      return centred(scramble(picture + x + (y << 16)));
    }
    case QUASIRANDOM: {
      // Roberts's R2 sequence. The steps are 1/p and 1/p² of 2^32, where p³ = p + 1.
      return centred(x * 3242174889 + y * 2447445414);
    }
    default: {
      return vec4f(0);
    }
  }
}

fn quad(at: vec2i) -> vec4f {
  return from_codes(round(to_codes(source(at)) + noise(at)));
}
