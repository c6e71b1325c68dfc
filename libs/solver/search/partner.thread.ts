import { parentPort, workerData } from "node:worker_threads";
import { Clock, Watch } from "../watch.ts";
import { runErrand } from "./errand.ts";
import type { Order, Report } from "./partner.ts";
import { Standing, type Goal } from "./standing.ts";

function send(report: Report): void {
  parentPort?.postMessage(report);
}

async function serve({ errand, best, secondsLeft }: Order): Promise<void> {
  const watch = new Watch(new Clock({}), secondsLeft);
  const standing = new Standing(workerData as Goal, best, watch, (better) => send({ best: better }));
  const prices = await runErrand(standing, errand);
  send({ best: standing.best, settled: { mixture: errand.mixture, prices } });
}

parentPort?.on("message", (order: Order) => void serve(order));
