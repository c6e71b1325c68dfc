// One solve in a process of its own, so that its peak memory is its own. The task comes on standard input.
import { json } from "node:stream/consumers";
import { DEFAULT_WEIGHTS, type Problem } from "#libs/domain/index.ts";
import { highsRuntime } from "#libs/solver/mip/highs.ts";
import { paperModel, solve } from "#libs/solver/index.ts";
import { timed } from "../support.ts";

export interface Task {
  readonly method: "slotwright" | "paper";
  readonly problem: Problem;
  readonly tau: number;
  readonly gap: number;
  readonly capSeconds?: number;
}

export interface Outcome {
  readonly seconds: number;
  /** Both null where no allocation was found. */
  readonly objective: number | null;
  readonly gap: number | null;
  readonly peakMegabytes: number;
}

type Measured = Omit<Outcome, "peakMegabytes">;

async function ours({ problem, tau, gap }: Task): Promise<Measured> {
  const { value, seconds } = await timed(() => solve(problem, { tau, gap }));
  return { seconds, objective: value.evaluation.objective, gap: value.gap };
}

/** Writing and reading the LP file are not held against the baseline. */
async function papers({ problem, tau, gap, capSeconds = Infinity }: Task): Promise<Measured> {
  const highs = await highsRuntime();
  const model = highs.createModel({
    format: "lp",
    data: [...paperModel(problem, { ...DEFAULT_WEIGHTS, tau })].join(""),
  });
  model.options.set({ output_flag: false, mip_rel_gap: gap, time_limit: capSeconds });
  const { seconds } = await timed(() => model.run());
  if (model.info.get("primal_solution_status") !== highs.constants.solutionStatus.feasible)
    return { seconds, objective: null, gap: null };
  return { seconds, objective: model.getObjectiveValue(), gap: Math.min(1, Number(model.info.get("mip_gap"))) };
}

const task = (await json(process.stdin)) as Task;
const measured = await (task.method === "paper" ? papers(task) : ours(task));
console.log(JSON.stringify({ ...measured, peakMegabytes: process.resourceUsage().maxRSS / 1024 } satisfies Outcome));
