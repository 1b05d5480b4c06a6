import { type BitCoder, CERTAIN, LEAST_RANGE, Odds } from "../../asset/structure/range-coder.js";

/** The twin of `RangeDecoder`. */
export class RangeEncoder implements BitCoder {
  readonly odds: Odds;
  /** The lower end of the range, as digits to the base 256. The last four are in `low`, which may carry. */
  private readonly digits: number[] = [];
  private low = 0;
  private range = 1;
  private shifts = 0;

  constructor(contexts: number) {
    this.odds = new Odds(contexts);
  }

  code(context: number, bit: number): number {
    for (; this.range < LEAST_RANGE; this.range *= 256) this.shift();
    const split = Math.floor((this.range * this.odds.zero[context]) / CERTAIN);
    this.range = bit ? this.range - split : split;
    this.low += bit * split;
    this.odds.learn(context, bit);
    return bit;
  }

  get byteLength(): number {
    return this.shifts;
  }

  /** Ends the payload: exactly the bytes that a decoder reads. */
  toBase64(): string {
    for (let i = 0; i < 4; i++) this.shift();
    // The first four digits are the zeros that `low` started with.
    return btoa(this.digits.slice(4).reduce((text, digit) => text + String.fromCharCode(digit), ""));
  }

  private shift(): void {
    const { digits } = this;
    const top = Math.floor(this.low / LEAST_RANGE);
    if (top > 255) for (let at = digits.length - 1; ++digits[at] === 256; at--) digits[at] = 0;
    digits.push(top & 255);
    this.low = (this.low - top * LEAST_RANGE) * 256;
    this.shifts++;
  }
}
