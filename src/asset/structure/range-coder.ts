// Adaptive binary range coding, as far as reading and writing have it in common. docs/structure.md specifies it.

/** Reads or writes one bit at a time, so that one routine describes both directions. */
export interface BitCoder {
  /** Writes `bit`, or ignores it and reads one. Returns the bit either way. */
  code(context: number, bit: number): number;
}

/** Probabilities count in these parts of one. */
export const CERTAIN = 65536;
/** The range is kept above this, and below 256 times as much. */
export const LEAST_RANGE = 2 ** 24;
/** A context forgets at the pace of one over this. */
const MEMORY = 192;
/** No number has more bits. */
const MOST_BITS = 24;
/** The contexts that `codeNumber` uses, from the one that it is given. */
export const NUMBER_CONTEXTS = 2 * MOST_BITS + 1;

/** For each context, the probability of a zero bit, learnt from the bits so far. */
export class Odds {
  readonly zero: Uint16Array;
  private readonly seen: Uint8Array;

  constructor(contexts: number) {
    this.zero = new Uint16Array(contexts).fill(CERTAIN / 2);
    this.seen = new Uint8Array(contexts).fill(2);
  }

  learn(context: number, bit: number): void {
    const { zero, seen } = this;
    const miss = (bit ? 1 : CERTAIN - 1) - zero[context];
    // Dividing by a constant is several times as fast.
    zero[context] += seen[context] < MEMORY ? (miss / seen[context]++) | 0 : (miss / MEMORY) | 0;
  }
}

export function damaged(cause: string): Error {
  return new Error(`Invalid Gabor asset: structure.data is damaged: ${cause}`);
}

/** A whole number: whether it is zero, its sign, the place of its top bit in unary, and its other bits. */
export function codeNumber(coder: BitCoder, context: number, signContext: number, value: number): number {
  return coder.code(context, value === 0 ? 0 : 1) ? codeNonzero(coder, context, signContext, value) : 0;
}

/** What follows the first bit of a number that is not zero. */
export function codeNonzero(coder: BitCoder, context: number, signContext: number, value: number): number {
  const negative = coder.code(signContext, value < 0 ? 1 : 0);
  const size = Math.abs(value);
  let top = 0;
  while (coder.code(context + 1 + top, size >> (top + 1) ? 1 : 0))
    if (++top === MOST_BITS) throw damaged("it holds a number that is too large");
  let result = 1;
  for (let place = top - 1; place >= 0; place--)
    result = 2 * result + coder.code(place === top - 1 ? context + MOST_BITS + top : 0, (size >> place) & 1);
  return negative ? -result : result;
}

export class RangeDecoder implements BitCoder {
  private readonly odds: Odds;
  private range = 1;
  private offset = 0;
  private at = 0;

  /** `bytes` has one byte in each character. */
  constructor(
    private readonly bytes: string,
    contexts: number,
  ) {
    this.odds = new Odds(contexts);
  }

  code(context: number): number {
    if (this.range < LEAST_RANGE) this.readBytes();
    const split = Math.floor((this.range * this.odds.zero[context]) / CERTAIN);
    if (this.offset < split) {
      this.range = split;
      this.odds.learn(context, 0);
      return 0;
    }
    this.range -= split;
    this.offset -= split;
    this.odds.learn(context, 1);
    return 1;
  }

  private readBytes(): void {
    for (; this.range < LEAST_RANGE; this.range *= 256) {
      if (this.at === this.bytes.length) throw damaged("it ends too early");
      this.offset = this.offset * 256 + this.bytes.charCodeAt(this.at++);
    }
  }

  finish(): void {
    if (this.at < this.bytes.length) throw damaged("it goes on after its end");
  }
}
