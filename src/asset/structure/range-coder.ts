// Adaptive binary range coding: the decoder, and the code that it shares with the encoder. See docs/structure.md.

/** A range encoder or decoder. Both have this interface, so that one routine can both write and read a format. */
export interface BitCoder {
  /** An encoder writes `bit` and returns it. A decoder ignores `bit` and returns the bit that it reads. */
  code(context: number, bit: number): number;
}

/** The fixed-point scale of probabilities: this value represents a probability of one. */
export const PROBABILITY_SCALE = 65536;
/** The coder renormalizes when its range falls below this value. The range always stays below 256 times this value. */
export const MIN_RANGE = 2 ** 24;
/** The window of the probability estimates, in bits: a context's adaptation rate slows down to 1 / this value. */
const ADAPTATION_WINDOW = 192;
/** The most bits in the magnitude of a coded integer. */
const MAX_BITS = 24;
/** The number of consecutive contexts that `codeNumber` uses, starting at its `context` argument. */
export const NUMBER_CONTEXTS = 2 * MAX_BITS + 1;

/** The adaptive probability of a zero bit in each context, estimated from the bits coded so far. */
export class ProbabilityModel {
  readonly zero: Uint16Array;
  private readonly seen: Uint8Array;

  constructor(contexts: number) {
    this.zero = new Uint16Array(contexts).fill(PROBABILITY_SCALE / 2);
    this.seen = new Uint8Array(contexts).fill(2);
  }

  learn(context: number, bit: number): void {
    const { zero, seen } = this;
    const miss = (bit ? 1 : PROBABILITY_SCALE - 1) - zero[context];
    // The second branch is separate because division by a constant is several times as fast.
    zero[context] += seen[context] < ADAPTATION_WINDOW ? (miss / seen[context]++) | 0 : (miss / ADAPTATION_WINDOW) | 0;
  }
}

export function damaged(cause: string): Error {
  return new Error(`Invalid Gabor asset: structure.data is damaged: ${cause}`);
}

/**
 * Encodes or decodes an integer as a nonzero flag, a sign, the position of its top bit in unary, and its lower bits.
 */
export function codeNumber(coder: BitCoder, context: number, signContext: number, value: number): number {
  return coder.code(context, value === 0 ? 0 : 1) ? codeNonzero(coder, context, signContext, value) : 0;
}

/** Encodes or decodes the sign and magnitude of an integer whose nonzero flag has already been coded. */
export function codeNonzero(coder: BitCoder, context: number, signContext: number, value: number): number {
  const negative = coder.code(signContext, value < 0 ? 1 : 0);
  const size = Math.abs(value);
  let top = 0;
  while (coder.code(context + 1 + top, size >> (top + 1) ? 1 : 0))
    if (++top === MAX_BITS) throw damaged("it holds a number that is too large");
  let result = 1;
  for (let place = top - 1; place >= 0; place--)
    result = 2 * result + coder.code(place === top - 1 ? context + MAX_BITS + top : 0, (size >> place) & 1);
  return negative ? -result : result;
}

export class RangeDecoder implements BitCoder {
  private readonly model: ProbabilityModel;
  private range = 1;
  private offset = 0;
  private at = 0;

  /** `bytes` is a binary string with one byte per character, as `atob` returns. */
  constructor(
    private readonly bytes: string,
    contexts: number,
  ) {
    this.model = new ProbabilityModel(contexts);
  }

  code(context: number): number {
    if (this.range < MIN_RANGE) this.readBytes();
    const split = Math.floor((this.range * this.model.zero[context]) / PROBABILITY_SCALE);
    if (this.offset < split) {
      this.range = split;
      this.model.learn(context, 0);
      return 0;
    }
    this.range -= split;
    this.offset -= split;
    this.model.learn(context, 1);
    return 1;
  }

  private readBytes(): void {
    for (; this.range < MIN_RANGE; this.range *= 256) {
      if (this.at === this.bytes.length) throw damaged("it ends too early");
      this.offset = this.offset * 256 + this.bytes.charCodeAt(this.at++);
    }
  }

  finish(): void {
    if (this.at < this.bytes.length) throw damaged("it has trailing bytes");
  }
}
