import { markDryRun, type Period, runPrepared, sql, type Tx } from "#libs/db/index.ts";
import { type Actor, hasLostRights } from "./actor.ts";
import { attemptLocks, type Idempotency, once } from "./idempotency.ts";
import { airlineLocks, type Lock, periodLock, withLocks } from "./locks.ts";
import { type PeriodAccess, requireActor, requireCoordinator, requireOpen, requirePart } from "./policy.ts";
import { findPeriod } from "./read-period.ts";
import { forbidden } from "./refusal.ts";
import type { Call } from "./call.ts";

/** A signed-in caller's open transaction. */
export interface Change {
  readonly tx: Tx;
  readonly actor: Actor;
  /** The mutation's name, for the audit log. */
  readonly action: string;
  /** Told how far a long change has come. */
  readonly onStored?: (storedCount: number, requestCount: number) => void;
}

/** The same, holding a period's lock. `period` was read under that lock. */
export interface PeriodChange extends Change {
  readonly period: Period;
  readonly access: PeriodAccess;
}

export interface ChangeOptions extends Idempotency {
  /** Do everything, then undo it. */
  readonly dryRun?: boolean | null;
}

interface PeriodChangeOptions extends ChangeOptions {
  readonly periodId: string;
  /** What to call the missing thing where the caller takes no part in the period. */
  readonly what?: string;
  /** Until a version is published, airlines do not compete for room, so each waits only for its own colleagues. */
  readonly sharedUntilPublished?: boolean;
  /** Lets the coordinator share the lock too, for a change to these airlines' requests alone. */
  readonly airlines?: readonly string[];
  /** Held instead of the period's lock, which `work` then takes for itself. */
  readonly otherLock?: Lock;
}

class Undo extends Error {
  constructor(readonly result: unknown) {
    super("A dry run is undone.");
  }
}

class PublishedMeanwhile extends Error {}

export async function requireRightsKept({ tx, actor }: Pick<Change, "tx" | "actor">): Promise<void> {
  if (await hasLostRights(tx, actor))
    throw forbidden("You lost some of your rights while this change waited for another, so it did nothing.");
}

/** `prepare` is called first, so that what it reads comes in one round trip with the locks and the earlier attempt. */
async function transactUnder<T>(
  call: Pick<Call, "db" | "actor">,
  options: ChangeOptions,
  locks: readonly Lock[],
  prepare: (change: Change) => () => Promise<T>,
): Promise<T> {
  const actor = requireActor(call);
  const attempt = options.dryRun ? [] : attemptLocks(actor.userId, options);
  try {
    return await withLocks(call.db, [...attempt, ...locks], async (tx, hasWaitedLong) => {
      const work = prepare({ tx, actor, action: options.action });
      async function run(): Promise<T> {
        if (hasWaitedLong) await requireRightsKept({ tx, actor });
        return work();
      }
      if (!options.dryRun) return once(tx, actor.userId, options, run);
      markDryRun(tx);
      throw new Undo(await run());
    });
  } catch (error) {
    if (error instanceof Undo) return error.result as T;
    throw error;
  }
}

/**
 * One mutation: all or nothing, and once per idempotency key. `work` returns plain JSON, such as ids. If it takes a
 * lock that it must wait for, it is undone and run again, so it changes nothing outside the transaction.
 */
export function transact<T>(
  call: Pick<Call, "db" | "actor">,
  options: ChangeOptions,
  work: (change: Change) => Promise<T>,
): Promise<T> {
  return transactUnder(call, options, [], (change) => () => work(change));
}

/** `transact` under a period's lock, for somebody who takes part in it. What more they need, `work` checks. */
export async function changePeriod<T>(
  call: Pick<Call, "db" | "actor">,
  options: PeriodChangeOptions,
  work: (change: PeriodChange) => Promise<T>,
): Promise<T> {
  const { periodId, what, sharedUntilPublished } = options;
  const { period, access } = requirePart(requireActor(call), await findPeriod(call.db, periodId), what);
  const airlines = access.coordinates ? options.airlines : access.actingDesignators;
  const shared = sharedUntilPublished && period.publishedVersionId === null && airlines;
  const locks = shared ? airlineLocks(periodId, shared) : [options.otherLock ?? periodLock(periodId)];
  try {
    return await transactUnder(call, options, locks, (change) => {
      const reading = runPrepared<Period>(change.tx, sql`SELECT * FROM "Period" WHERE id = ${periodId}::uuid`);
      // A retry is answered without it.
      reading.catch(() => undefined);
      return async () => {
        const locked = requirePart(change.actor, (await reading)[0], what);
        // Raising a shared lock could deadlock, so start again.
        if (shared && locked.period.publishedVersionId !== null) throw new PublishedMeanwhile();
        return work({ ...change, ...locked });
      };
    });
  } catch (error) {
    if (error instanceof PublishedMeanwhile) return changePeriod(call, options, work);
    throw error;
  }
}

/** `changePeriod` for the coordinator of a period that is not closed. */
export function changeAsCoordinator<T>(
  call: Call,
  options: PeriodChangeOptions,
  work: (change: PeriodChange) => Promise<T>,
): Promise<T> {
  return changePeriod(call, options, (change) => {
    requireCoordinator(change.access);
    requireOpen(change.period);
    return work(change);
  });
}
