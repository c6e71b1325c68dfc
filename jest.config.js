import { availableParallelism } from "node:os";

export default {
  extensionsToTreatAsEsm: [".ts"],
  testMatch: ["**/*.test.ts"],
  modulePathIgnorePatterns: ["/\\.next", "<rootDir>/dist/", "<rootDir>/\\.slotwright/"],
  transform: { "\\.ts$": "./test/support/transform.cjs" },
  resolver: "./test/support/resolver.cjs",
  globalSetup: "./test/support/run-setup.js",
  globalTeardown: "./test/support/run-teardown.js",
  testTimeout: 120_000,
  // Each file may run servers beside its worker, and all share one PostgreSQL's connections.
  maxWorkers: Math.min(availableParallelism(), 4),
  // Node never frees the ES modules that a finished test file loaded.
  workerIdleMemoryLimit: "1GB",
};
