export type * from "./types.ts";
export { solve, SOLVER_VERSION } from "./solve.ts";
