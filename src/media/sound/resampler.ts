/** Taps on each side of an output sample. */
const REACH = 16;
const PHASES = 1024;

/** A sinc under a Hann window, for each phase between two input samples. */
function designTaps(cutoff: number): Float32Array[] {
  return Array.from({ length: PHASES + 1 }, (_, phase) => {
    const taps = Float32Array.from({ length: 2 * REACH }, (_, tap) => {
      const x = Math.PI * (tap - REACH + 1 - phase / PHASES);
      return (x === 0 ? cutoff : Math.sin(cutoff * x) / x) * (1 + Math.cos(x / REACH));
    });
    const sum = taps.reduce((total, tap) => total + tap);
    return taps.map((tap) => tap / sum);
  });
}

/** Changes the sample rate of a stream that comes in blocks, with no seam between them and no delay. */
export class Resampler {
  readonly #taps: Float32Array[];
  readonly #step: number;
  /** The input that later output still needs, and where in it the next output sample lies. */
  #held: Float32Array[] = [];
  #position = REACH;

  constructor(
    readonly from: number,
    to: number,
  ) {
    this.#step = from / to;
    this.#taps = designTaps(0.95 * Math.min(1, to / from));
  }

  /** How long before the next block the next output starts, in seconds. */
  get lag(): number {
    return ((this.#held.at(0)?.length ?? REACH) - this.#position) / this.from;
  }

  push(planes: readonly Float32Array[]): Float32Array[] {
    const inputs = planes.map((plane, channel) => {
      const held = this.#held.at(channel) ?? new Float32Array(REACH);
      const input = new Float32Array(held.length + plane.length);
      input.set(held);
      input.set(plane, held.length);
      return input;
    });
    const length = Math.max(0, Math.ceil((inputs[0].length - REACH - this.#position) / this.#step));
    const outputs = inputs.map((input) =>
      new Float32Array(length).map((_, at) => {
        const position = this.#position + at * this.#step;
        const whole = Math.min(Math.floor(position), input.length - REACH - 1);
        const taps = this.#taps[Math.round((position - whole) * PHASES)];
        let sum = 0;
        for (let tap = 0; tap < taps.length; tap++) sum += taps[tap] * input[whole - REACH + 1 + tap];
        return sum;
      }),
    );
    this.#position += length * this.#step;
    const spent = Math.min(Math.floor(this.#position) - REACH, inputs[0].length);
    this.#held = inputs.map((input) => input.subarray(spent));
    this.#position -= spent;
    return outputs;
  }
}
