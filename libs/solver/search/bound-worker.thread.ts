import { parentPort, workerData } from "node:worker_threads";
import { Clock, Watch } from "../time-budget.ts";
import { closeIn, settleFurther } from "./bound-task.ts";
import type { Order, Report } from "./bound-worker.ts";
import { Standing, type Goal } from "../heuristics/incumbent.ts";

function send(report: Report): void {
  parentPort?.postMessage(report);
}

async function serve({ errand, best, secondsLeft }: Order): Promise<void> {
  const watch = new Watch(new Clock({}), secondsLeft);
  const standing = new Standing(workerData as Goal, best, watch, (better) => send({ kind: "improved", best: better }));
  const settled = await settleFurther(standing, errand);
  send({ kind: "settled", best: standing.best, settled });
  await closeIn(standing, { ...errand, ...settled });
  send({ kind: "ended", best: standing.best });
}

parentPort?.on("message", (order: Order) => void serve(order));
