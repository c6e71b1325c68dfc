import type { Problem } from "#libs/domain/index.ts";
import { readCaseFolder } from "#libs/formats/index.ts";
import { generateProblem, type GenerateOptions } from "#libs/simulation/index.ts";
import { measure } from "./solver/measure.ts";
import { findCase, percentile, printTable, type BenchOptions } from "./support.ts";

type Row = Record<string, string | number>;

interface Trial {
  readonly name: string;
  /** A generated case of about the same size, for when the named one is not to hand. */
  readonly like: GenerateOptions;
  readonly taus: readonly number[];
  readonly gaps: readonly number[];
  readonly isLong?: boolean;
}

const TRIALS: readonly Trial[] = [
  { name: "south-china", like: { series: 2600 }, taus: [0, 5, 10, 15], gaps: [0.005, 0.002] },
  { name: "china-20", like: { series: 15_000, airports: 20 }, taus: [5], gaps: [0.01] },
  { name: "us-network", like: { series: 12_000, airports: 10, days: 3, ragged: true }, taus: [5], gaps: [0.01] },
  { name: "viracopos-season", like: { series: 500, airports: 1, days: 210 }, taus: [5], gaps: [0.01] },
  { name: "south-china-season", like: { series: 2600, days: 217 }, taus: [5], gaps: [0.04], isLong: true },
];
const CAP_SECONDS = 600;
const CHANGED_REQUESTS = 10;
const MOVE_COST = 10;

async function load(options: BenchOptions, { name, like }: Trial): Promise<{ label: string; problem: Problem }> {
  const folder = findCase(options, name);
  if (folder) return { label: name, problem: (await readCaseFolder(folder)).problem };
  return { label: `generated, like ${name}`, problem: generateProblem(like) };
}

function timeToGap(problem: Problem, tau: number, gap: number, seeds: readonly number[]): Row {
  const runs = seeds.map((seed) => measure(problem, { tau, gap, seed, timeLimitSeconds: CAP_SECONDS }));
  const over = (figure: "seconds" | "cpuSeconds" | "gap" | "objective" | "peakMegabytes", share: number): number =>
    percentile(
      runs.map((each) => each[figure]),
      share,
    );
  return {
    tau,
    "gap asked": `${gap * 100}%`,
    "widest gap": `${(over("gap", 1) * 100).toFixed(2)}%`,
    "best objective": over("objective", 0),
    "median s": over("seconds", 0.5).toFixed(1),
    "longest s": over("seconds", 1).toFixed(1),
    "median CPU s": over("cpuSeconds", 0.5).toFixed(1),
    "peak MB": Math.round(over("peakMegabytes", 1)),
  };
}

/** Moves ten unlinked requests by an hour, and solves again: from nothing, and from the first result. */
function replanning(problem: Problem): Row {
  const first = measure(problem, { gap: 0.01 });
  const linked = new Set(problem.links.flatMap(({ fromId, toId }) => [fromId, toId]));
  const free = problem.requests.filter(({ id, timeMinutes }) => !linked.has(id) && timeMinutes < 22 * 60);
  const stride = Math.ceil(free.length / CHANGED_REQUESTS);
  const changed = new Set(free.filter((_, place) => place % stride === 0));
  const requests = problem.requests.map((each) =>
    changed.has(each) ? { ...each, timeMinutes: each.timeMinutes + 60 } : each,
  );
  const others = [...problem.requests.keys()].filter((index) => !changed.has(problem.requests[index]));
  const published = others.map((index) => ({ requestId: requests[index].id, shiftMinutes: first.shifts[index] }));
  const cold = measure({ ...problem, requests }, { gap: 0.01 });
  const rules = { replan: { published, moveCost: MOVE_COST } };
  const warm = measure({ ...problem, requests }, { gap: 0.01, rules, warmStart: first.warmStart });
  const [movedCold, movedWarm] = [cold, warm].map(
    ({ shifts }) => others.filter((index) => shifts[index] !== first.shifts[index]).length,
  );
  return {
    "cold: s": cold.seconds.toFixed(1),
    "cold: others moved": movedCold,
    "replan: s": warm.seconds.toFixed(1),
    "replan: others moved": movedWarm,
    "times faster": (cold.seconds / warm.seconds).toFixed(1),
  };
}

export async function run(options: BenchOptions): Promise<void> {
  const seeds = options.full ? [1, 2, 3] : [1];
  const [timings, replans]: Row[][] = [[], []];
  for (const trial of TRIALS.filter(({ isLong }) => options.full || !isLong)) {
    const { label, problem } = await load(options, trial);
    console.error(`Solving ${label}.`);
    for (const gap of trial.gaps) {
      for (const tau of trial.taus) timings.push({ case: label, ...timeToGap(problem, tau, gap, seeds) });
    }
    if (!trial.isLong) replans.push({ case: label, ...replanning(problem) });
  }
  printTable(`Time to a proven gap, over seeds ${seeds.join(", ")}`, timings);
  printTable(`After ${CHANGED_REQUESTS} requests change, to a gap of 1%, at a move cost of ${MOVE_COST}`, replans);
}
