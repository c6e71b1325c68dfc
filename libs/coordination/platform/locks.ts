// Locks are PostgreSQL's advisory ones, which queue fairly and hold across all servers until the transaction ends.
import { type Database, isExpired, type Prisma, runPrepared, sendPrepared, sql, type Tx } from "#libs/db/index.ts";
import { counted } from "#libs/domain/index.ts";
import { type Leave, LockQueue } from "./lock-queue.ts";
import { Refusal, wrongState } from "./refusal.ts";

export interface Lock {
  readonly name: string;
  readonly isShared?: boolean;
}

// Long enough for another server's submission to end.
const FIRST_TRY_MS = 20;
/** In the process. Any wait in PostgreSQL counts as long. */
const LONG_WAIT_MS = 1000;
const NO_LIMIT_MS = 0;
const LOCK_NOT_AVAILABLE = "55P03";

const queues = new WeakMap<Database, LockQueue>();
/** The locks that each transaction of `withLocks` has asked for, in order. */
const askedBy = new WeakMap<Tx, Lock[]>();

/** Snapshots, edits and publications hold this, so they see no revision that is numbered but not yet committed. */
export function periodLock(periodId: string): Lock {
  return { name: `period ${periodId}` };
}

/** Keeps these airlines' requests to oneself, and shares the period's lock with other airlines. */
export function airlineLocks(periodId: string, designators: readonly string[]): Lock[] {
  const own = designators.toSorted().map((designator) => ({ name: `airline ${periodId} ${designator}` }));
  return [...own, { ...periodLock(periodId), isShared: true }];
}

function lockSql(locks: readonly Lock[], waitMs: number): Prisma.Sql {
  return sql`SELECT set_config('lock_timeout', ${String(Math.ceil(waitMs))}, true),
      CASE WHEN "isShared" THEN pg_advisory_xact_lock_shared(hashtextextended(name, 0))
        ELSE pg_advisory_xact_lock(hashtextextended(name, 0)) END,
      set_config('lock_timeout', '0', true)
    FROM json_to_recordset(${JSON.stringify(locks)}::json) AS locks (name text, "isShared" bool)`;
}

/** A failure as pg gives it, or as Prisma wraps it at a commit and at one of its own statements. */
interface DatabaseFailure {
  readonly code?: string;
  readonly cause?: { readonly originalCode?: string };
  readonly meta?: { readonly driverAdapterError?: DatabaseFailure };
}

export function isLockTimeout(error: unknown): boolean {
  const { code, cause, meta } = (error ?? {}) as DatabaseFailure;
  return [code, cause?.originalCode, meta?.driverAdapterError?.cause?.originalCode].includes(LOCK_NOT_AVAILABLE);
}

/** Takes more locks. Under `withLocks`, a transaction that would have to wait is undone, queued and run again. */
export async function lock(tx: Tx, ...names: string[]): Promise<void> {
  const asked = askedBy.get(tx);
  const held = new Set(asked?.flatMap(({ name, isShared }) => (isShared ? [] : name)));
  const locks = [...new Set(names)].sort().flatMap((name) => (held.has(name) ? [] : { name }));
  if (locks.length === 0) return;
  asked?.push(...locks);
  await runPrepared(tx, lockSql(locks, asked ? FIRST_TRY_MS : NO_LIMIT_MS));
}

/** For work that began without the period's lock. It fails with `isLockTimeout` after `waitMs`. */
export async function lockPeriodWithin(tx: Tx, periodId: string, waitMs: number): Promise<void> {
  await runPrepared(tx, lockSql([periodLock(periodId)], waitMs));
}

/** For storing a run's outcome. Its inputs are fixed, so it keeps out other versions, and not airlines that share. */
export async function lockVersions(tx: Tx, periodId: string): Promise<void> {
  const locks = [{ name: `versions ${periodId}` }, { ...periodLock(periodId), isShared: true }];
  await runPrepared(tx, lockSql(locks, NO_LIMIT_MS));
}

/** How many changes wait in this process for their turn. */
export function queuedChanges(db: Database): number {
  return queues.get(db)?.waitingCount ?? 0;
}

/** One caller's turns in the process's queue, all within one time limit. */
class Turns {
  readonly #queue: LockQueue;
  readonly #endMs: number;
  readonly #held: Leave[] = [];

  constructor(private readonly db: Database) {
    this.#queue = queues.get(db) ?? new LockQueue();
    queues.set(db, this.#queue);
    this.#endMs = performance.now() + db.timeLimits.lockWaitMs;
  }

  get leftMs(): number {
    return this.#endMs - performance.now();
  }

  /** `poolShare` is how much of the pool the holders of one name may use. At 0 there is one holder. */
  async take(name: string, poolShare: number): Promise<Leave> {
    const maxHolders = Math.max(1, Math.floor(this.db.pool.options.max * poolShare));
    const leave = await this.#queue.enter(name, maxHolders, this.leftMs);
    if (!leave) throw this.timedOut();
    this.#held.push(leave);
    return leave;
  }

  timedOut(): Refusal {
    const waited = counted(Math.round(this.db.timeLimits.lockWaitMs / 1000), "second");
    return wrongState(`This change waited ${waited} for another, such as an import, and did nothing. Try it again.`);
  }

  leaveAll(): void {
    for (const leave of this.#held) leave();
  }
}

/**
 * Runs a transaction under these locks. Callers queue in the process, with no connection. Where another process holds
 * a lock, one of them waits in PostgreSQL for all, and such waiters together get a quarter of the pool at most.
 * `work` may start before the locks are held, but none of its statements does.
 */
export async function withLocks<T>(
  db: Database,
  given: readonly Lock[],
  work: (tx: Tx, hasWaitedLong: boolean) => Promise<T>,
): Promise<T> {
  const [locks, turns, { transactionMs }] = [[...given], new Turns(db), db.timeLimits];
  const sharedTurns: Leave[] = [];

  function tryAtOnce(): Promise<T> {
    return db.prisma.$transaction(async (tx) => {
      askedBy.set(tx, locks);
      if (locks.length > 0) await sendPrepared(tx, lockSql(locks, FIRST_TRY_MS));
      const result = await work(tx, db.timeLimits.lockWaitMs - turns.leftMs > LONG_WAIT_MS);
      // The next in line gets ready while this one commits, and PostgreSQL hands it the lock.
      if (sharedTurns.length === 0) turns.leaveAll();
      return result;
    });
  }

  async function waitInPostgres(): Promise<T> {
    // Shared turns are few, and airlines that wait for an import must leave them to those that need not.
    sharedTurns.forEach((leave) => leave());
    const places = [await turns.take(`waiting for ${locks.at(-1)?.name}`, 0), await turns.take("waiting", 1 / 4)];
    const waitMs = Math.max(1, turns.leftMs);
    const waitThenWork = async (tx: Tx): Promise<T> => {
      askedBy.set(tx, locks);
      await runPrepared(tx, lockSql(locks, waitMs)).finally(() => places.forEach((leave) => leave()));
      return work(tx, true);
    };
    return db.prisma.$transaction(waitThenWork, { timeout: Math.ceil(waitMs) + transactionMs });
  }

  try {
    for (let [attempt, queued] = [tryAtOnce, 0]; ; attempt = waitInPostgres) {
      for (; queued < locks.length; queued++) {
        const { name, isShared } = locks[queued];
        if (isShared) sharedTurns.push(await turns.take(name, 1 / 2));
        else await turns.take(name, 0);
      }
      try {
        return await attempt();
      } catch (error) {
        if (!isLockTimeout(error)) throw error;
        if (turns.leftMs <= 0) throw turns.timedOut();
      }
    }
  } catch (error) {
    if (!isExpired(error)) throw error;
    const limit = counted(Math.round(transactionMs / 1000), "second");
    throw new Refusal("limit_exceeded", `A change may take ${limit}. This one took longer, and was undone.`);
  } finally {
    turns.leaveAll();
  }
}
