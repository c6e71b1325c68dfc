import { availableParallelism } from "node:os";

export default {
  testMatch: ["**/*.test.ts"],
  modulePathIgnorePatterns: ["/\\.next", "<rootDir>/dist/", "<rootDir>/\\.slotwright/"],
  testRunner: "./test/support/native-runner.js",
  transform: {},
  globalSetup: "./test/support/run-setup.js",
  globalTeardown: "./test/support/run-teardown.js",
  // Only against hanging: in CI the other checks share the cores.
  testTimeout: 240_000,
  // Each file may run servers beside its worker, and all share one PostgreSQL's connections.
  maxWorkers: Math.min(availableParallelism(), 4),
};
