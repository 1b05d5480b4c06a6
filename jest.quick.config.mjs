// The tests that need no browser and are over in seconds. Nothing is installed for them.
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
