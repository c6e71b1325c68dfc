import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { sweep } from "#libs/solver/index.ts";
import { openCase, readRules, solveOptions } from "../../case/read.ts";
import { saveAllocation } from "../../case/write.ts";
import type { JsonFlag, ReadFlags } from "../../flags/common.ts";
import type { ModelFlags, SearchFlags } from "../../flags/model.ts";
import { refuseWriting } from "../../output/files.ts";
import { withProgress } from "../../output/progress.ts";
import { solveReport, type SolveReport } from "../../output/report.ts";
import { amount, percent, printColumns, printJson } from "../../output/terminal.ts";

export interface SweepFlags extends ModelFlags, SearchFlags, ReadFlags, JsonFlag {
  readonly tau: readonly number[];
  readonly outDir?: string;
}

type Point = SolveReport & { readonly gain: number | null; readonly isKnee: boolean };

const COLUMNS: Readonly<Record<string, (point: Point) => string>> = {
  tau: (point) => String(point.tau),
  objective: (point) => amount(point.objective),
  gap: (point) => percent(point.gap, 2),
  discrepancy: (point) => amount(point.discrepancy),
  conflicts: (point) => amount(point.worstCaseConflicts),
  rejected: (point) => percent(point.rejectedShare),
  gain: (point) => (point.gain === null ? "" : percent(point.gain)),
  "delay rate": (point) => percent(point.delayRate),
  "delay minutes": (point) => amount(point.delayMinutes),
  "": (point) => (point.isKnee ? "knee" : ""),
};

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
    ...solveReport(problem, point.tau, point),
    gain: point.gain,
    isKnee: point.isKnee,
  }));
  if (flags.json) return printJson({ points });
  const rows = points.map((point) => Object.values(COLUMNS).map((cellOf) => cellOf(point)));
  printColumns([Object.keys(COLUMNS), ...rows], "right");
}
