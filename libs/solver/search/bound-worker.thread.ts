import { parentPort, workerData } from "node:worker_threads";
import { Incumbent, type Instance } from "../heuristics/incumbent.ts";
import { Packing } from "../packing/packing.ts";
import { PartSearch } from "../parts/part-search.ts";
import { Clock, TimeBudget } from "../time-budget.ts";
import { closeGap, continueRelaxation } from "./bound-task.ts";
import type { ResultMessage, TaskMessage } from "./bound-worker.ts";

let packing: Packing | undefined;
let parts: PartSearch | undefined;

function send(message: ResultMessage): void {
  parentPort?.postMessage(message);
}

async function run({ work, best, secondsLeft }: TaskMessage): Promise<void> {
  const budget = new TimeBudget(new Clock({}), secondsLeft);
  if ("parts" in work) {
    const own = new Incumbent(workerData as Instance, best, budget);
    const moves = await (parts ??= new PartSearch(own)).run(own, work.parts);
    return send({ kind: "ended", best: own.best, moves });
  }
  const incumbent = new Incumbent(workerData as Instance, best, budget, (best) => send({ kind: "improved", best }));
  if ("task" in work) {
    const relaxed = await continueRelaxation(incumbent, work.task, work.relaxed);
    send({ kind: "relaxed", best: incumbent.best, relaxed });
    await closeGap(incumbent, work.task, relaxed);
  } else {
    packing ??= new Packing(incumbent.instance, work.start);
    if (!(await packing.prove(incumbent, work.round))) await packing.improve(incumbent, work.round);
  }
  send({ kind: "ended", best: incumbent.best });
}

parentPort?.on("message", (message: TaskMessage) => void run(message));
