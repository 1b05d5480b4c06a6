// The tests that need no browser and finish in seconds. The global setup is skipped, so nothing is installed.
import all from "./jest.config.mjs";

const QUICK = [
  "analysis/{input,normal-map}",
  "asset/format",
  "compatibility/released",
  "edit/{groups,transform}",
  "import/load",
  "kinds/formulas",
  "math/math",
  "sets/{names,exr,zip}",
  "synthesis/{options,cached}",
];

export default {
  ...all,
  globalSetup: undefined,
  globalTeardown: undefined,
  testMatch: QUICK.map((files) => `**/test/${files}.test.js`),
};
