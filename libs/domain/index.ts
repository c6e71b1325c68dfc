export * from "./problem.ts";
export * from "./random.ts";
export * from "./rules.ts";
export * from "./series.ts";
export * from "./time.ts";
export type * from "./weather.ts";
export * from "./windows.ts";
