export default {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.js"],
  extensionsToTreatAsEsm: [".ts", ".tsx"],
  moduleNameMapper: { "^(\\.{1,2}/.*)\\.js$": "$1" },
  transform: { "\\.tsx?$": ["@swc/jest", { jsc: { parser: { syntax: "typescript", tsx: true }, target: "es2022" } }] },
  globalSetup: "<rootDir>/test/support/global-setup.js",
  globalTeardown: "<rootDir>/test/support/global-teardown.js",
  setupFilesAfterEnv: ["<rootDir>/test/support/matchers.js"],
  testEnvironment: "<rootDir>/test/support/environment.js",
  // By default, Jest would use only one worker on a machine with two cores.
  maxWorkers: 2,
  // Jest never frees a test file's ES modules, and a worker that holds a gigabyte of modules takes seconds to exit.
  workerIdleMemoryLimit: "600MB",
  workerGracefulExitTimeout: 10_000,
  testSequencer: "<rootDir>/test/support/sequencer.js",
  testTimeout: 180_000,
};
