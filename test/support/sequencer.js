import { createRequire } from "node:module";

const Sequencer = createRequire(import.meta.url)("@jest/test-sequencer").default;

/** The slowest test files. On a first run, Jest estimates duration from file size, and would start these last. */
const SLOWEST =
  /inspector\.test|passes\.test|long-work\.test|devices\.test|shapes.fit\.test|demo\.test|package\.test|shapes.gpu\.test|props\.test|continuation\.test|large-world\.test|volume\.test|photos\.test|features\.test|rules\.test/;

export default class SlowestFirst extends Sequencer {
  sort(tests) {
    return super.sort(tests).sort((first, second) => SLOWEST.test(second.path) - SLOWEST.test(first.path));
  }
}
