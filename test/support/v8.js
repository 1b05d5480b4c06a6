// The tests keep every core busy. V8's compiler and collector threads then only wait for their turn while slow code runs,
// and optimizing code that is merely warm does not pay in so short a life. Together that costs a third of Node's time.
// The README's command passes the first flag to Jest, and Jest passes it on to its workers.

/** Later versions of Node do not have this flag. */
export const TUNING_FLAGS = process.versions.node.startsWith("20.") ? ["--interrupt-budget=600000"] : [];
export const NODE_FLAGS = ["--single-threaded", ...TUNING_FLAGS];
