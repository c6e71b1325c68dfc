import { analyse } from "#libs/evaluation/index.ts";
import { solve } from "#libs/solver/index.ts";
import type { SolveFlags } from "../commands/solve.ts";
import { checkWritable } from "../files.ts";
import { withProgress } from "../progress.ts";
import { printSolveReport, solveReport } from "../report.ts";
import { openCase, readRules, solveOptions } from "./inputs.ts";
import { saveAllocation, saveModel } from "./outputs.ts";

/**
 * The limit is for the whole command. Explaining and writing a case take about as long as reading it, so that time
 * counts twice; but the search always gets half.
 */
function searchSeconds(timeLimit: number, readingSeconds: number): number {
  return Math.max(timeLimit / 2, timeLimit - process.uptime() - readingSeconds);
}

export async function solveCase(folder: string, flags: SolveFlags): Promise<void> {
  const { tau, out, writeModel, timeLimit } = flags;
  await checkWritable(out);
  const startSeconds = process.uptime();
  const problem = await openCase(folder, flags);
  const rules = await readRules(problem, flags);
  const readingSeconds = process.uptime() - startSeconds;
  if (writeModel !== undefined) {
    await saveModel(writeModel, problem, flags, rules);
    if (out === undefined && !flags.json) return console.log(`Wrote ${writeModel}.`);
  }
  const timeLimitSeconds = timeLimit && searchSeconds(timeLimit, readingSeconds);
  const result = await withProgress(flags, (onProgress) =>
    solve(problem, { ...solveOptions(flags, rules), tau, timeLimitSeconds, onProgress }),
  );
  if (out !== undefined) await saveAllocation(out, problem, result.shifts, flags, rules);
  printSolveReport(solveReport(tau, result, analyse(problem, result.shifts)), flags.json);
}
