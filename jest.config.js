export default {
  extensionsToTreatAsEsm: [".ts"],
  testMatch: ["**/*.test.ts"],
  modulePathIgnorePatterns: ["/\\.next", "<rootDir>/dist/", "<rootDir>/\\.slotwright/"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  globalSetup: "./test/support/run-setup.js",
  globalTeardown: "./test/support/run-teardown.js",
  testTimeout: 120_000,
};
