import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger as QueueLogger, run, type Runner, type WorkerEvents } from "graphile-worker";
import type pg from "pg";
import { warnWhereChanged } from "#libs/coordination/monitoring/index.ts";
import { expireOffers } from "#libs/coordination/offers/index.ts";
import { connect, type Database, isOutage, openDatabase, RUN_TASK, STRETCH_TASK } from "#libs/db/index.ts";
import type { Logger, Settings } from "#libs/runtime/index.ts";
import { removeExpiredRows } from "./expired-rows.ts";
import { performRun } from "./perform-run.ts";
import {
  freeJobsOfDeadWorkers,
  livenessKey,
  orderJobsFairly,
  renewJobLocks,
  requeueRunsWithoutJob,
  WORKERS_KEY,
} from "./queue-upkeep.ts";
import { helpWithSweep } from "./shared-sweep.ts";

export interface WorkerSettings extends Pick<Settings, "solverMemoryMb" | "drainSeconds"> {
  readonly databaseUrl: string;
}

/** One on which the queue listens, one for the run, and one for upkeep. */
const POOL_SIZE = 3;
const UPKEEP_MS = 1000;
const EXPIRY_MS = 60 * 60 * 1000;
const REPLY_DATES_MS = 5000;
const USAGE_MS = 60_000;
const RETRY_MS = 250;

/** False if `signal` cut the pause short. */
function pause(ms: number, signal: AbortSignal): Promise<boolean> {
  return sleep(ms, true, { signal }).catch(() => false);
}

/** Takes runs from the queue, one at a time, until it is stopped. It outlasts any outage of the database. */
export class QueueWorker {
  private readonly stopping = new AbortController();
  private readonly drainEnded = new AbortController();
  private readonly db: Database;
  private readonly loops: Promise<unknown>;

  constructor(
    private readonly settings: WorkerSettings,
    private readonly log: Logger,
  ) {
    this.db = openDatabase(settings.databaseUrl, POOL_SIZE);
    let suspects: string[] = [];
    const usageStamps = new Map<string, string>();
    this.loops = Promise.all([
      this.repeat(RETRY_MS, () => this.takeJobs()),
      this.repeat(EXPIRY_MS, () => removeExpiredRows(this.db)),
      this.repeat(REPLY_DATES_MS, () => expireOffers(this.db)),
      this.repeat(USAGE_MS, () => warnWhereChanged(this.db, usageStamps)),
      this.repeat(UPKEEP_MS, async () => {
        await renewJobLocks(this.db);
        suspects = await freeJobsOfDeadWorkers(this.db, suspects);
        await requeueRunsWithoutJob(this.db);
        await orderJobsFairly(this.db);
      }),
    ]);
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    const timer = setTimeout(() => this.drainEnded.abort(), this.settings.drainSeconds * 1000);
    await this.loops;
    clearTimeout(timer);
    await this.db.close();
  }

  private report(err: unknown): void {
    this.log[isOutage(err) ? "debug" : "error"]({ err }, "the worker could not use the queue");
  }

  private async repeat(pauseMs: number, work: () => Promise<void>): Promise<void> {
    do await work().catch((error: unknown) => this.report(error));
    while (await pause(pauseMs, this.stopping.signal));
  }

  /**
   * Takes jobs under one worker id until we stop or the database goes away. A job may then be locked to that id without
   * our knowing, so the next call takes a new one and upkeep frees whatever the old one held.
   */
  private async takeJobs(): Promise<void> {
    const lockLost = new AbortController();
    const over = new AbortController();
    let holding = Promise.resolve();
    const events: WorkerEvents = new EventEmitter();
    events.once("pool:create", ({ workerPool }) => {
      holding = this.holdLivenessLock(workerPool.id, over.signal, () => lockLost.abort());
    });
    try {
      const runner = await this.startRunner(events);
      const ending = AbortSignal.any([this.stopping.signal, lockLost.signal]);
      if (!ending.aborted) await Promise.race([runner.promise, once(ending, "abort")]);
      await Promise.allSettled([runner.stop(), runner.promise]);
    } finally {
      over.abort();
      await holding;
    }
  }

  private async holdLivenessLock(workerId: string, over: AbortSignal, onLost: () => void): Promise<void> {
    const released = once(over, "abort");
    do {
      let client: pg.Client | undefined;
      try {
        client = await connect(this.settings.databaseUrl);
        const lost = once(client, "end");
        await Promise.all([
          client.query(`SELECT pg_advisory_lock(${livenessKey("$3")}), pg_advisory_lock_shared($1, $2)`, [
            ...WORKERS_KEY,
            workerId,
          ]),
          Promise.race([lost, released]),
        ]);
      } catch (error) {
        this.report(error);
      }
      await client?.end();
      onLost();
    } while (await pause(RETRY_MS, over));
  }

  private startRunner(events: WorkerEvents): Promise<Runner> {
    const { db, log, settings } = this;
    const context = { ...settings, db, log, drainEnded: this.drainEnded.signal };
    return run({
      pgPool: db.pool,
      events,
      concurrency: 1,
      pollInterval: 500,
      noHandleSignals: true,
      parsedCronItems: [],
      logger: new QueueLogger(() => (_level, message) => log.debug(message)),
      // Only in batches does graphile-worker catch a failure to mark a job done.
      preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
      taskList: {
        [STRETCH_TASK]: (payload) => {
          const { runId, stretch } = payload as { runId: string; stretch: number };
          return helpWithSweep(context, runId, stretch);
        },
        [RUN_TASK]: async (payload) => {
          const { runId } = payload as { runId: string };
          await performRun(context, runId);
          await orderJobsFairly(db).catch((error: unknown) => this.report(error));
        },
      },
    });
  }
}
