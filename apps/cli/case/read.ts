import type { Problem, Rules, Shifts } from "#libs/domain/index.ts";
import { describeIssue, loadFile, readAllocation, readCaseFolder, readDecisions } from "#libs/formats/index.ts";
import type { SolveOptions } from "#libs/solver/index.ts";
import type { ReadFlags } from "../flags/common.ts";
import { guidelinesOf, priorityOrderOf, type ModelFlags, type SearchFlags } from "../flags/model.ts";
import { warn } from "../output/terminal.ts";

export async function openCase(folder: string, flags: ReadFlags, mostWarnings?: number): Promise<Problem> {
  const { problem, warnings } = await readCaseFolder(folder, flags);
  warn(warnings.map(describeIssue), mostWarnings);
  return problem;
}

/** `--columns` is for one table: the weather history if there is one, and otherwise the case's requests. */
export function withoutColumns(flags: ReadFlags): ReadFlags {
  return { ...flags, columns: undefined };
}

export async function openAllocation(path: string, problem: Problem, flags: ReadFlags): Promise<Shifts> {
  return readAllocation(await loadFile(path), problem.requests, withoutColumns(flags));
}

export async function readRules(problem: Problem, flags: ModelFlags & ReadFlags): Promise<Rules> {
  const decisions = async (path: string, purpose: "pins" | "published"): ReturnType<typeof readDecisions> =>
    readDecisions(await loadFile(path), problem.requests, purpose, withoutColumns(flags));
  const { pins, replan, moveCost } = flags;
  return {
    pins: pins === undefined ? undefined : await decisions(pins, "pins"),
    replan: replan === undefined ? undefined : { published: await decisions(replan, "published"), moveCost },
    guidelines: guidelinesOf(flags),
    priorityOrder: priorityOrderOf(flags),
    maxShiftMinutes: flags.maxShift,
    fairnessFactor: flags.fairness,
  };
}

export function solveOptions(flags: ModelFlags & SearchFlags, rules: Rules): Omit<SolveOptions, "tau" | "onProgress"> {
  const { rejectionCost, durationCost, gap, seed, timeLimit } = flags;
  return { rejectionCost, durationCost, gap, seed, timeLimitSeconds: timeLimit, rules };
}

export function airportsOf({ capacities }: Problem): string[] {
  return [...new Set(capacities.map(({ airport }) => airport))];
}
