const MB = 1024 * 1024;

/** docs/operations.md states these. */
export const LIMITS = {
  /** Room for the largest file we read, as base64. */
  bodyBytes: 96 * MB,
  anonymousBodyBytes: MB,
  socketMessageBytes: MB,
  operationsPerSocket: 100,
  tokens: 100_000,
  selections: 1500,
  depth: 15,
  aliases: 50,
  cost: 250_000,
} as const;
