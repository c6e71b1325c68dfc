import type { Client } from "./client.ts";
import { must, send } from "./send.ts";
import { waitFor } from "./wait.ts";

/** Returns the run's id. */
export async function queueSolve(
  client: Client,
  periodId: string,
  options: object = { gap: 0.5 },
  tau = 5,
): Promise<string> {
  return (await must(client, "solve", { input: { periodId, tau, options } }, "id")).id;
}

export function readRun(
  client: Client,
  id: string,
  selection = "status failure startedAt progress { objective } version { id number }",
) {
  return send(client, "run", { id }, selection);
}

/** Waits until the run has reported progress. */
export function runSolving(client: Client, id: string) {
  return waitFor(async () => {
    const { status, progress } = await readRun(client, id);
    return status === "RUNNING" && progress;
  });
}

export function runEnded(client: Client, id: string, timeoutMs?: number) {
  return waitFor(async () => {
    const run = await readRun(client, id);
    return !["QUEUED", "RUNNING"].includes(run.status) && run;
  }, timeoutMs);
}

export async function publishVersion(client: Client, id: string): Promise<void> {
  await must(client, "publishVersion", { id });
}
