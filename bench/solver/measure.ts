import { execFileSync } from "node:child_process";
import { join } from "node:path";
import type { Problem } from "#libs/domain/index.ts";
import type { SolveOptions, SolveResult } from "#libs/solver/index.ts";

export interface Measured extends Pick<SolveResult, "gap" | "seconds" | "shifts" | "warmStart"> {
  readonly objective: number;
  /** Of both threads. */
  readonly cpuSeconds: number;
  readonly peakMegabytes: number;
}

/** One solve in a new process, so that it starts cold and its peak memory is its own. */
export function measure(problem: Problem, options: SolveOptions): Measured {
  const args = ["--import", "tsx", join(import.meta.dirname, "one-solve.ts")];
  const input = JSON.stringify({ problem, options });
  return JSON.parse(execFileSync(process.execPath, args, { input, encoding: "utf8", maxBuffer: 2 ** 28 }));
}
