import type { Tx } from "./database.ts";

export const RUN_TASK = "run";
// Workers put waiting jobs in a fair order. Until they do, a new job stands last.
const LAST_PRIORITY = 30_000;

/** Queues a run for the workers, in the transaction that creates it. */
export async function enqueueRun(tx: Tx, runId: string): Promise<void> {
  await tx.$executeRaw`SELECT graphile_worker.add_job(${RUN_TASK}, ${JSON.stringify({ runId })}::json,
    job_key := ${runId}, job_key_mode := 'unsafe_dedupe', priority := ${LAST_PRIORITY}::int)`;
}
