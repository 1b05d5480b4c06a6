// The registers of one wave of 64 pixels, and readers for the operands of RDNA2 assembly.

export const LANES = 64;
/** Special scalar registers: the per-lane condition mask, the mask of active lanes, and the scalar condition code. */
export const [VCC, EXEC, SCC] = [106, 126, 128];
const NAMED = {
  vcc: VCC,
  vcc_lo: VCC,
  vcc_hi: VCC + 1,
  exec: EXEC,
  exec_lo: EXEC,
  exec_hi: EXEC + 1,
  m0: 124,
  src_scc: SCC,
  null: 130,
};

/** The first register that an operand such as `v[4:7]` names. */
export const registerOf = (text) => NAMED[text] ?? Number(/\d+/.exec(text)[0]);
const isScalar = (text) => /^s[\d[]/.test(text) || text in NAMED;

/** Returns float, unsigned and signed views of one buffer, keyed by the type letter in an instruction's suffix. */
function viewsOf(count) {
  const { buffer } = new Uint32Array(count);
  return { f: new Float32Array(buffer), u: new Uint32Array(buffer), i: new Int32Array(buffer) };
}

export class Wave {
  /** The 64 lanes of a register are contiguous. `varyings` has the same layout. */
  vectors = viewsOf(256 * LANES);
  scalars = viewsOf(132);
  varyings = new Float32Array(64 * LANES);
  /** Red, green and blue of each lane, from 0 to 1. */
  colors = new Float32Array(3 * LANES);

  /** Whether a lane's bit is set in a pair of scalar registers. */
  isSet(pair, lane) {
    return (this.scalars.u[pair + (lane >> 5)] >>> (lane & 31)) & 1;
  }

  eachLane(action) {
    for (let lane = 0; lane < LANES; lane++) if (this.isSet(EXEC, lane)) action(lane);
  }

  /** Returns a function from a lane to the operand's value. `part`, such as BYTE_2, selects a byte or a word. */
  reader(text, type, part = "") {
    const negated = /^neg\((.*)\)$/.exec(text) ?? /^-([vs|].*)$/.exec(text);
    const absolute = /^\|(.*)\|$/.exec(text);
    if (negated || absolute) {
      const inner = this.reader((negated ?? absolute)[1], type, part);
      return negated ? (lane) => -inner(lane) : (lane) => Math.abs(inner(lane));
    }
    const bare = text.replace(/^sext\((.*)\)/, "$1");
    const [, unit, index] = /^(BYTE|WORD)_(\d)/.exec(part) ?? [];
    if (unit) {
      const [whole, width] = [this.reader(bare, "u"), unit === "BYTE" ? 8 : 16];
      const atTop = (lane) => whole(lane) << (32 - width * (Number(index) + 1));
      return bare === text ? (lane) => atTop(lane) >>> (32 - width) : (lane) => atTop(lane) >> (32 - width);
    }
    if (isScalar(bare) || bare[0] === "v") {
      const [register, scalars, vectors] = [registerOf(bare), this.scalars[type], this.vectors[type]];
      return isScalar(bare) ? () => scalars[register] : (lane) => vectors[register * LANES + lane];
    }
    const constant = viewsOf(1);
    constant[bare.includes(".") ? "f" : "u"][0] = Number(bare);
    return () => constant[type][0];
  }

  /** Like `reader`, for the low (0) or the high (1) half of a 64-bit operand. */
  halfReader(text, half) {
    if (isScalar(text) || text[0] === "v")
      return this.reader(`${isScalar(text) ? "s" : "v"}${registerOf(text) + half}`, "u");
    return () => (half ? -Number(Number(text) < 0) : Number(text));
  }
}
