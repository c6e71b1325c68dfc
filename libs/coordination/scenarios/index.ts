export * from "./proposals.ts";
export * from "./sets.ts";
