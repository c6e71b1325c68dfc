import type { Period, Tx } from "#libs/db/index.ts";
import type { Actor } from "./actor.ts";
import { type Idempotency, once } from "./idempotency.ts";
import { lockAirlines, lockPeriod } from "./locks.ts";
import { type PeriodAccess, requireActor, requireCoordinator, requireOpen, requirePart } from "./policy.ts";
import type { Call } from "./call.ts";

/** A signed-in caller's open transaction. */
export interface Change {
  readonly tx: Tx;
  readonly actor: Actor;
  /** The mutation's name, for the audit log. */
  readonly action: string;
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
}

class Undo extends Error {
  constructor(readonly result: unknown) {
    super("A dry run is undone.");
  }
}

class PublishedMeanwhile extends Error {}

/** One mutation: all or nothing, and once per idempotency key. `work` returns plain JSON, such as ids. */
export async function transact<T>(
  call: Pick<Call, "db" | "actor">,
  options: ChangeOptions,
  work: (change: Change) => Promise<T>,
): Promise<T> {
  const actor = requireActor(call);
  try {
    return await call.db.prisma.$transaction(async (tx) => {
      const run = (): Promise<T> => work({ tx, actor, action: options.action });
      if (options.dryRun) throw new Undo(await run());
      return once(tx, actor.userId, options, run);
    });
  } catch (error) {
    if (error instanceof Undo) return error.result as T;
    throw error;
  }
}

/** `transact` under a period's lock, for somebody who takes part in it. What more they need, `work` checks. */
export async function changePeriod<T>(
  call: Pick<Call, "db" | "actor">,
  options: PeriodChangeOptions,
  work: (change: PeriodChange) => Promise<T>,
): Promise<T> {
  const { periodId, what, sharedUntilPublished } = options;
  try {
    return await transact(call, options, async (change) => {
      const read = async (): Promise<Pick<PeriodChange, "period" | "access">> =>
        requirePart(change.actor, await change.tx.period.findUnique({ where: { id: periodId } }), what);
      const { period, access } = await read();
      const shared = sharedUntilPublished && period.publishedVersionId === null && !access.coordinates;
      if (shared) await lockAirlines(change.tx, periodId, access.actingDesignators);
      else await lockPeriod(change.tx, periodId);
      const locked = await read();
      // Raising a shared lock could deadlock, so start again.
      if (shared && locked.period.publishedVersionId !== null) throw new PublishedMeanwhile();
      return work({ ...change, ...locked });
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
