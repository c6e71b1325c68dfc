import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DEFAULT_GUIDELINES, type Problem, type Rules } from "#libs/domain/index.ts";
import { readCaseFolder, writeCaseFolder } from "#libs/formats/index.ts";
import { generateProblem, type GenerateOptions } from "#libs/simulation/index.ts";
import { verdictOf } from "./solver/checker.ts";
import { measure, type Measured } from "./solver/measure.ts";
import { nextSeason } from "./solver/next-season.ts";
import { findCase, printTable, type BenchOptions } from "./support.ts";

interface Trial {
  /** Without a name, or without that folder, the case is generated. */
  readonly name?: string;
  readonly like: GenerateOptions;
  readonly gap: number;
  readonly timeLimitSeconds: number;
  readonly rejectionCost?: number;
  readonly isLong?: boolean;
  readonly isPaperOnly?: boolean;
}

type Row = Record<string, string | number>;

const TAU = 5;
const REJECTION_COST = 30;
const TRIALS: readonly Trial[] = [
  { name: "south-china", like: { series: 2600 }, gap: 0.001, timeLimitSeconds: 60 },
  { name: "china-20", like: { series: 15_000, airports: 20 }, gap: 0.01, timeLimitSeconds: 60, rejectionCost: 1000 },
  { name: "south-china-season", like: { series: 2600, days: 217 }, gap: 0.02, timeLimitSeconds: 120 },
  {
    name: "south-china-season",
    like: { series: 2600, days: 217 },
    gap: 0.01,
    timeLimitSeconds: 120,
    isLong: true,
    isPaperOnly: true,
  },
  { like: { series: 4000, airports: 5, days: 154 }, gap: 0.01, timeLimitSeconds: 120, isLong: true, isPaperOnly: true },
  {
    name: "china-20-season",
    like: { series: 15_000, airports: 20, days: 217 },
    gap: 0.04,
    timeLimitSeconds: 300,
    isLong: true,
  },
];

/** A case that no folder holds is written to one first. */
async function check(
  { checker }: BenchOptions,
  problem: Problem,
  rejectionCost: number,
  run: Measured,
  given: string | null,
): Promise<string> {
  if (!checker) return "not run";
  if (given) return verdictOf(checker, given, problem, { tau: TAU, rejectionCost }, run);
  const folder = await mkdtemp(join(tmpdir(), "slotwright-bench-"));
  try {
    await writeCaseFolder(folder, problem);
    return verdictOf(checker, folder, problem, { tau: TAU, rejectionCost }, run);
  } finally {
    await rm(folder, { recursive: true });
  }
}

export async function run(options: BenchOptions): Promise<void> {
  const [paperRows, guidelineRows]: Row[][] = [[], []];
  for (const trial of TRIALS.filter(({ isLong }) => options.full || !isLong)) {
    const { name, like, gap, rejectionCost = REJECTION_COST } = trial;
    const folder = name ? findCase(options, name) : null;
    const label = folder && name ? name : `generated, ${like.series} requests over ${like.days ?? 7} days`;
    const solveEachSeed = async (rows: Row[], problem: Problem, limit: number, rules?: Rules): Promise<Measured[]> => {
      const results: Measured[] = [];
      for (const seed of options.full ? [1, 2, 3] : [1]) {
        const result = measure(problem, { tau: TAU, gap, timeLimitSeconds: limit, rejectionCost, seed, rules });
        results.push(result);
        rows.push({
          case: rejectionCost === REJECTION_COST ? label : `${label}, rejection cost ${rejectionCost}`,
          asked: `${gap * 100}% in ${limit} s`,
          seed,
          objective: result.objective,
          bound: result.lowerBound,
          gap: `${(result.gap * 100).toFixed(2)}%`,
          rejected: result.shifts.filter((shift) => shift === null).length,
          s: result.seconds.toFixed(1),
          "CPU s": result.cpuSeconds.toFixed(1),
          "peak MB": Math.round(result.peakMegabytes),
          checker: await check(options, problem, rejectionCost, result, rules ? null : folder),
        });
        console.error(Object.values(rows.at(-1)!).join(", "));
      }
      return results;
    };
    const problem = folder ? (await readCaseFolder(folder)).problem : generateProblem(like);
    const results = await solveEachSeed(paperRows, problem, trial.timeLimitSeconds);
    if (trial.isPaperOnly) continue;
    const meanSeconds = results.reduce((sum, { seconds }) => sum + seconds, 0) / results.length;
    const next = nextSeason(problem, results[0].shifts);
    await solveEachSeed(guidelineRows, next, Math.ceil(2 * meanSeconds), { guidelines: DEFAULT_GUIDELINES });
  }
  printTable(`Networks, at a tau of ${TAU}`, paperRows);
  printTable(
    "A year later under the guidelines, with four requests in five historic, in twice the time",
    guidelineRows,
  );
}
