import { operatingDays, type Problem } from "#libs/domain/index.ts";
import { solve } from "#libs/solver/index.ts";
import { openCase, readRules, solveOptions } from "../../case/read.ts";
import { saveAllocation, saveModel } from "../../case/write.ts";
import { checkWritable } from "../../output/files.ts";
import { withProgress } from "../../output/progress.ts";
import { printSolveReport, solveReport } from "../../output/report.ts";
import type { SolveFlags } from "./flags.ts";

const EXPLAINING_SECONDS = { perRequest: 4e-5, perOperation: 4e-6 };

/** A rough figure for the reasons in the allocation file, which on a large case take longer than reading it. */
function explainingSeconds({ requests }: Problem): number {
  const { perRequest, perOperation } = EXPLAINING_SECONDS;
  return requests.reduce((seconds, request) => seconds + perRequest + perOperation * operatingDays(request).length, 0);
}

/** The limit is for the whole command, so time is kept back for what follows; but the search always gets half. */
function searchSeconds(timeLimit: number, finishingSeconds: number): number {
  return Math.max(timeLimit / 2, timeLimit - process.uptime() - finishingSeconds);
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
  // The report takes about as long as the reading did.
  const timeLimitSeconds =
    timeLimit && searchSeconds(timeLimit, readingSeconds + (out === undefined ? 0 : explainingSeconds(problem)));
  const result = await withProgress(flags, (onProgress) =>
    solve(problem, { ...solveOptions(flags, rules), tau, timeLimitSeconds, onProgress }),
  );
  if (out !== undefined) await saveAllocation(out, problem, result.shifts, flags, rules);
  printSolveReport(solveReport(problem, tau, result), flags.json);
}
