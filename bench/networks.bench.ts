import { readCaseFolder } from "#libs/formats/index.ts";
import { generateProblem, type GenerateOptions } from "#libs/simulation/index.ts";
import { verdictOf } from "./solver/checker.ts";
import { measure } from "./solver/measure.ts";
import { findCase, printTable, type BenchOptions } from "./support.ts";

interface Trial {
  /** Without a name, or without that folder, the case is generated. */
  readonly name?: string;
  readonly like: GenerateOptions;
  readonly gap: number;
  readonly timeLimitSeconds: number;
  readonly rejectionCost?: number;
  readonly isLong?: boolean;
}

const TAU = 5;
const REJECTION_COST = 30;
const TRIALS: readonly Trial[] = [
  { name: "south-china", like: { series: 2600 }, gap: 0.001, timeLimitSeconds: 60 },
  { name: "china-20", like: { series: 15_000, airports: 20 }, gap: 0.01, timeLimitSeconds: 60, rejectionCost: 1000 },
  { name: "south-china-season", like: { series: 2600, days: 217 }, gap: 0.02, timeLimitSeconds: 120 },
  { name: "south-china-season", like: { series: 2600, days: 217 }, gap: 0.01, timeLimitSeconds: 120, isLong: true },
  { like: { series: 4000, airports: 5, days: 154 }, gap: 0.01, timeLimitSeconds: 120, isLong: true },
  {
    name: "china-20-season",
    like: { series: 15_000, airports: 20, days: 217 },
    gap: 0.01,
    timeLimitSeconds: 300,
    isLong: true,
  },
];

export async function run(options: BenchOptions): Promise<void> {
  const rows: Record<string, string | number>[] = [];
  for (const { name, like, gap, timeLimitSeconds, rejectionCost = REJECTION_COST, isLong } of TRIALS) {
    if (isLong && !options.full) continue;
    const folder = name ? findCase(options, name) : null;
    const problem = folder ? (await readCaseFolder(folder)).problem : generateProblem(like);
    const label = folder && name ? name : `generated, ${like.series} requests over ${like.days ?? 7} days`;
    for (const seed of options.full ? [1, 2, 3] : [1]) {
      const result = measure(problem, { tau: TAU, gap, timeLimitSeconds, rejectionCost, seed });
      const { checker } = options;
      rows.push({
        case: rejectionCost === REJECTION_COST ? label : `${label}, rejection cost ${rejectionCost}`,
        asked: `${gap * 100}% in ${timeLimitSeconds} s`,
        seed,
        objective: result.objective,
        bound: result.lowerBound,
        gap: `${(result.gap * 100).toFixed(2)}%`,
        s: result.seconds.toFixed(1),
        "CPU s": result.cpuSeconds.toFixed(1),
        "peak MB": Math.round(result.peakMegabytes),
        checker:
          checker && folder ? verdictOf(checker, folder, problem, { tau: TAU, rejectionCost }, result) : "not run",
      });
      console.error(Object.values(rows.at(-1)!).join(", "));
    }
  }
  printTable(`Networks, at a tau of ${TAU}`, rows);
}
