// The tests keep every core busy, so V8's background compiler and garbage collector threads wait for a core while
// unoptimized code runs. And in such short-lived processes, optimizing code that is only warm does not pay. Together
// these cost a third of Node's time, which the flags below save. `npm test` starts Jest with `--single-threaded`, and
// Jest passes that flag on to its workers.

/** Versions of Node after 20 do not have this flag. */
export const TUNING_FLAGS = process.versions.node.startsWith("20.") ? ["--interrupt-budget=600000"] : [];
export const NODE_FLAGS = ["--single-threaded", ...TUNING_FLAGS];
