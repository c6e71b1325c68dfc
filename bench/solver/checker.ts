import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Problem, Weights } from "#libs/domain/index.ts";
import { writeAllocation } from "#libs/formats/index.ts";
import type { Measured } from "./measure.ts";

/** The checker gets the case folder, the allocation and the weights, and prints JSON with `feasible` and `objective`. */
export function verdictOf(
  checker: string,
  folder: string,
  problem: Problem,
  { tau, rejectionCost }: Pick<Weights, "tau" | "rejectionCost">,
  run: Measured,
): string {
  const scratch = mkdtempSync(join(tmpdir(), "slotwright-bench-"));
  try {
    const file = join(scratch, "allocation.csv");
    writeFileSync(file, writeAllocation(problem.requests, run.shifts));
    const args = [checker, folder, file, "--tau", String(tau), "--rejection-cost", String(rejectionCost)];
    const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    if (stdout === "") throw new Error(`The checker printed nothing: ${stderr}`);
    const { feasible, objective } = JSON.parse(stdout) as { feasible: boolean; objective: number };
    return !feasible ? "breaks a rule" : objective === run.objective ? "passes" : `scores ${objective}`;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
