import { setFlagsFromString } from "node:v8";
import { runInContext } from "node:vm";
import { TestEnvironment } from "jest-environment-node";
import { TUNING_FLAGS } from "./v8.js";

TUNING_FLAGS.forEach((flag) => setFlagsFromString(flag));

/**
 * Jest's sandbox intercepts every look-up of a global, which slows numeric loops tenfold.
 * A top-level `const` in the sandbox is found without that look-up.
 */
export default class FastMathEnvironment extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(
      "const { Math, Number, Array, Object, Boolean, Map, Set, Symbol, Float32Array, Float64Array, Int32Array, Uint8Array } = globalThis;",
      this.getVmContext(),
    );
  }
}
