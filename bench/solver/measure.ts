import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Problem } from "#libs/domain/index.ts";
import type { SolveOptions, SolveResult } from "#libs/solver/index.ts";

export interface Measured extends Pick<SolveResult, "gap" | "lowerBound" | "seconds" | "shifts" | "warmStart"> {
  readonly objective: number;
  /** Of both threads. */
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

/** So that it starts cold, and its peak memory is its own. `script` is below bench/, and speaks JSON. */
export function inNewProcess<Result>(script: string, task: object): Result {
  const args = ["--import", "tsx", join(import.meta.dirname, "..", script)];
  const input = JSON.stringify(task);
  return JSON.parse(execFileSync(process.execPath, args, { input, encoding: "utf8", maxBuffer: 2 ** 28 }));
}

export function measure(problem: Problem, options: SolveOptions): Measured {
  return inNewProcess("solver/one-solve.ts", { problem, options });
}
