import { type BitCoder, PROBABILITY_SCALE, MIN_RANGE, ProbabilityModel } from "../../asset/structure/range-coder.js";

/** The adaptive binary range encoder whose output `RangeDecoder` reads. */
export class RangeEncoder implements BitCoder {
  readonly model: ProbabilityModel;
  /**
   * The lower bound of the range, as base-256 digits. The last four digits are in `low`, which may carry into this
   * array.
   */
  private readonly digits: number[] = [];
  private low = 0;
  private range = 1;
  private shifts = 0;

  constructor(contexts: number) {
    this.model = new ProbabilityModel(contexts);
  }

  code(context: number, bit: number): number {
    for (; this.range < MIN_RANGE; this.range *= 256) this.shift();
    const split = Math.floor((this.range * this.model.zero[context]) / PROBABILITY_SCALE);
    this.range = bit ? this.range - split : split;
    this.low += bit * split;
    this.model.learn(context, bit);
    return bit;
  }

  get byteLength(): number {
    return this.shifts;
  }

  /** Flushes the encoder and returns the payload in base64. It has exactly the bytes that a decoder will read. */
  toBase64(): string {
    for (let i = 0; i < 4; i++) this.shift();
    // The first four digits are the zeros that `low` started with.
    return btoa(this.digits.slice(4).reduce((text, digit) => text + String.fromCharCode(digit), ""));
  }

  private shift(): void {
    const { digits } = this;
    const top = Math.floor(this.low / MIN_RANGE);
    if (top > 255) for (let at = digits.length - 1; ++digits[at] === 256; at--) digits[at] = 0;
    digits.push(top & 255);
    this.low = (this.low - top * MIN_RANGE) * 256;
    this.shifts++;
  }
}
