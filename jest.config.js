export default {
  extensionsToTreatAsEsm: [".ts"],
  testMatch: ["**/*.test.ts"],
  modulePathIgnorePatterns: ["/\\.next", "<rootDir>/dist/", "<rootDir>/\\.slotwright/"],
  transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] },
  testTimeout: 120_000,
};
