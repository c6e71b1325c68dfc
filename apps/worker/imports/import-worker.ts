import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { endImportJob } from "#libs/coordination/imports/index.ts";
import { wrongState } from "#libs/coordination/platform/index.ts";
import type { OpenServices } from "#libs/coordination/platform/services/index.ts";
import { isOutage, withConnection } from "#libs/db/index.ts";
import { relayLogLine, startThread } from "#libs/runtime/index.ts";
import type { ImportThreadInput } from "./import.thread.ts";

interface ImportWorkerOptions {
  readonly drainSeconds: number;
  /** A server with no worker of its own does only the jobs that no worker has taken up. */
  readonly isStandIn?: boolean;
}

/** An import that keeps killing its worker must not go round them all for ever. */
const MAX_ATTEMPTS = 3;
const BUSY_POLL_MS = 1000;
/** New jobs are announced, so this only finds those that a restore has brought. */
const IDLE_POLL_MS = 60_000;
const STAND_IN_DELAY_MS = 2000;

/** In a thread of its own, which frees its memory, and may run out of it, without harm to the process. */
async function inThread({ settings, log }: OpenServices, jobId: string, signal: AbortSignal): Promise<void> {
  const workerData: ImportThreadInput = { ...settings, jobId, logLevel: log.level };
  const thread = startThread("apps/worker/imports/import.thread.ts", { workerData });
  thread.on("message", (line: string) => relayLogLine(log, line));
  await once(thread, "exit", { signal }).finally(() => thread.terminate());
}

async function attempt(services: OpenServices, id: string, drainEnded: AbortSignal): Promise<void> {
  const { db, log } = services;
  const count = (increment: number): Promise<{ attempts: number }[]> =>
    db.prisma.importJob.updateManyAndReturn({
      where: { id, stage: { not: "ended" } },
      data: { attempts: { increment }, stage: "queued" },
      select: { attempts: true },
    });
  const fail = (message: string): Promise<void> => endImportJob(services, id, wrongState(message));
  const [job] = await count(1);
  if (!job) return;
  if (job.attempts > MAX_ATTEMPTS)
    return fail(`${MAX_ATTEMPTS} workers died in this import. They may have too little memory.`);
  log.info({ importJob: id, attempt: job.attempts }, "import started");
  try {
    await inThread(services, id, drainEnded);
    log.info({ importJob: id }, "import ended");
  } catch (err) {
    if (drainEnded.aborted) return void (await count(-1));
    if (isOutage(err)) {
      // Not the import's fault, so it is not counted.
      while (!(await count(-1).catch(() => null))) await sleep(BUSY_POLL_MS, null, { signal: drainEnded });
      return;
    }
    log.error({ importJob: id, err }, "import failed");
    await fail(`Something went wrong on the worker. Its log has the details under ${id}.`);
  }
}

/**
 * Does import jobs, oldest first and one at a time. A job is held by a session's advisory lock, which PostgreSQL frees
 * when its worker dies.
 */
export function startImportWorker(services: OpenServices, options: ImportWorkerOptions): { stop(): Promise<void> } {
  const { db, databaseUrl, events, log } = services;
  const [stopping, drainEnded] = [new AbortController(), new AbortController()];
  let waking = new AbortController();

  /** False if no job is unfinished. */
  async function takeJobs(): Promise<boolean> {
    const jobs = await db.prisma.importJob.findMany({
      where: { stage: { in: ["queued", "checking", "storing"] } },
      select: { id: true, dueAt: true },
      orderBy: { createdAt: "asc" },
    });
    const dueBeforeMs = Date.now() - (options.isStandIn ? STAND_IN_DELAY_MS : 0);
    for (const { id, dueAt } of jobs) {
      if (+dueAt > dueBeforeMs || stopping.signal.aborted) continue;
      await withConnection(databaseUrl, async (client) => {
        const { rows } = await client.query("SELECT pg_try_advisory_lock(hashtextextended($1, 0)) AS won", [
          `import job ${id}`,
        ]);
        if (rows[0].won) await attempt(services, id, drainEnded.signal);
      });
    }
    return jobs.length > 0;
  }

  async function work(): Promise<void> {
    while (!stopping.signal.aborted) {
      waking = new AbortController();
      const isBusy = await takeJobs().catch((err: unknown) => {
        log[isOutage(err) || drainEnded.signal.aborted ? "debug" : "error"]({ err }, "import jobs could not be read");
        return true;
      });
      await sleep(isBusy ? BUSY_POLL_MS : IDLE_POLL_MS, null, { signal: waking.signal }).catch(() => null);
    }
  }

  const heard = events.subscribe();
  async function listen(): Promise<void> {
    for await (const { kind } of heard) if (kind === "import") waking.abort();
  }
  events.onGap(() => waking.abort());
  const loops = Promise.all([work(), listen()]);
  return {
    async stop() {
      stopping.abort();
      waking.abort();
      const timer = setTimeout(() => drainEnded.abort(), options.drainSeconds * 1000);
      await heard.return?.();
      await loops;
      clearTimeout(timer);
    },
  };
}
