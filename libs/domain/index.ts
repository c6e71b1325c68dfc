export * from "./problem.ts";
export * from "./random.ts";
export * from "./rules.ts";
export * from "./season.ts";
export * from "./series.ts";
export * from "./time.ts";
export * from "./validation/index.ts";
export * from "./windows.ts";
export type * from "./weather.ts";
