import { parentPort, workerData } from "node:worker_threads";
import { Incumbent, type Instance } from "../heuristics/incumbent.ts";
import { Clock, TimeBudget } from "../time-budget.ts";
import { closeGap, continueRelaxation } from "./bound-task.ts";
import type { ResultMessage, TaskMessage } from "./bound-worker.ts";

function send(message: ResultMessage): void {
  parentPort?.postMessage(message);
}

async function run({ task, start, best, secondsLeft }: TaskMessage): Promise<void> {
  const budget = new TimeBudget(new Clock({}), secondsLeft);
  const incumbent = new Incumbent(workerData as Instance, best, budget, (best) => send({ kind: "improved", best }));
  const relaxed = await continueRelaxation(incumbent, task, start);
  send({ kind: "relaxed", best: incumbent.best, relaxed });
  await closeGap(incumbent, task, relaxed);
  send({ kind: "ended", best: incumbent.best });
}

parentPort?.on("message", (message: TaskMessage) => void run(message));
