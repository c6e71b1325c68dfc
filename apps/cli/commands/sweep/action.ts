import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { analyse } from "#libs/evaluation/index.ts";
import { sweep } from "#libs/solver/index.ts";
import { openCase, readRules, solveOptions } from "../../case/read.ts";
import { saveAllocation } from "../../case/write.ts";
import type { JsonFlag, ReadFlags } from "../../flags/common.ts";
import type { ModelFlags, SearchFlags } from "../../flags/model.ts";
import { refuseWriting } from "../../output/files.ts";
import { withProgress } from "../../output/progress.ts";
import { solveReport } from "../../output/report.ts";
import { amount, percent, printColumns, printJson } from "../../output/terminal.ts";

export interface SweepFlags extends ModelFlags, SearchFlags, ReadFlags, JsonFlag {
  readonly tau: readonly number[];
  readonly outDir?: string;
}

const HEADINGS = [
  "tau",
  "objective",
  "gap",
  "discrepancy",
  "conflicts",
  "rejected",
  "gain",
  "delay rate",
  "delay minutes",
  "",
];

export async function sweepCase(folder: string, flags: SweepFlags): Promise<void> {
  const { outDir } = flags;
  const problem = await openCase(folder, flags);
  const rules = await readRules(problem, flags);
  if (outDir !== undefined) await mkdir(outDir, { recursive: true }).catch((error) => refuseWriting(outDir, error));
  const found = await withProgress(flags, (onProgress) =>
    sweep(problem, flags.tau, { ...solveOptions(flags, rules), onProgress }),
  );
  if (outDir !== undefined) {
    for (const { tau, shifts } of found)
      await saveAllocation(join(outDir, `tau-${tau}.csv`), problem, shifts, { ...flags, tau }, rules);
  }
  const points = found.map((point) => ({
    ...solveReport(point.tau, point, analyse(problem, point.shifts)),
    gain: point.gain,
    isKnee: point.isKnee,
  }));
  if (flags.json) return printJson({ points });
  const rows = points.map((point) => [
    String(point.tau),
    amount(point.objective),
    percent(point.gap, 2),
    amount(point.discrepancy),
    amount(point.worstCaseConflicts),
    percent(point.rejectedShare),
    point.gain === null ? "" : percent(point.gain),
    percent(point.delayRate),
    amount(point.delayMinutes),
    point.isKnee ? "knee" : "",
  ]);
  printColumns([HEADINGS, ...rows], "right");
}
