// A season's slots take seconds to write. So they are written without the period's lock, which is taken only to check
// that the plan still holds, and to commit. Whoever changes the period meanwhile comes first.
import {
  type Call,
  changeAsCoordinator,
  changePeriod,
  isLockTimeout,
  lockPeriodWithin,
  type PeriodChange,
  requireRightsKept,
} from "#libs/coordination/platform/index.ts";
import { type Pace, REQUESTS_PER_BATCH } from "#libs/coordination/slots/index.ts";
import { refreshStatistics, runPrepared, sendPrepared, sql, type Tx, withConnection } from "#libs/db/index.ts";
import { type Stamp, stampSql } from "./plan-ahead.ts";
import type { PublishPlan } from "./plan.ts";

type Options = Parameters<typeof changeAsCoordinator>[1];
type StampedPlan = PublishPlan & Stamp;
/** Without a `plan`, the one made ahead no longer holds. */
type Work<T> = (change: PeriodChange, given: { plan?: PublishPlan; pace: Pace }) => Promise<T>;

/** The last takes the lock first, so that a busy period cannot put it off for ever. */
const MAX_TRIES = 4;
/** Whoever it waits for may be waiting for it, and others for them. */
const WAIT_MS = 100;

class Overtaken extends Error {}

async function giveWayIfAwaited(tx: Tx): Promise<void> {
  const waiters = await runPrepared(
    tx,
    sql`SELECT pid FROM pg_locks WHERE NOT granted AND transactionid = pg_current_xact_id()::xid`,
  );
  if (waiters.length > 0) throw new Overtaken();
}

async function refresh(tx: Tx, { transition }: PublishPlan, afterEach?: () => Promise<void>): Promise<void> {
  for (const table of ["Offer", "Holding"] as const) {
    await refreshStatistics(tx, transition.requests.length, [table]);
    await afterEach?.();
  }
}

function underLock<T>(call: Call, options: Options, ahead: StampedPlan, isLastTry: boolean, work: Work<T>): Promise<T> {
  return changeAsCoordinator(call, options, async (change) => {
    // A plan that is refused writes nothing, so it need not hold any longer.
    const holds =
      ahead.changes.length > 0 ||
      (await runPrepared<Stamp>(change.tx, stampSql(options.periodId)))[0].stamp === ahead.stamp;
    if (!holds && !isLastTry) throw new Overtaken();
    return work(change, { plan: holds ? ahead : undefined, pace: { beforeInForce: () => refresh(change.tx, ahead) } });
  });
}

/** The stamp is read on another connection, which sees all that others have written and nothing else. */
function withoutLock<T>(call: Call, options: Options, plan: StampedPlan, work: Work<T>): Promise<T> {
  const { periodId } = options;
  return withConnection(call.db.url, (observer) =>
    changeAsCoordinator(call, { ...options, otherLock: { name: `publishing ${periodId}` } }, async (change) => {
      const { tx } = change;
      const afterBatch = (): Promise<void> => giveWayIfAwaited(tx);
      async function requireSameStamp(): Promise<void> {
        const { text, values } = stampSql(periodId);
        if ((await observer.query<Stamp>(text, values)).rows[0].stamp !== plan.stamp) throw new Overtaken();
      }
      async function beforeInForce(): Promise<void> {
        await refresh(tx, plan, afterBatch);
        await lockPeriodWithin(tx, periodId, WAIT_MS);
        await requireSameStamp();
      }
      await requireSameStamp();
      await sendPrepared(tx, sql`SELECT set_config('lock_timeout', ${String(WAIT_MS)}, true)`);
      return work(change, { plan, pace: { afterBatch, beforeInForce } }).catch(async (error: unknown) => {
        if (isLockTimeout(error)) throw new Overtaken();
        // An outdated plan may also break a constraint, or be refused for what is no longer so.
        await requireSameStamp();
        throw error;
      });
    }),
  );
}

/** `changeAsCoordinator` for a publication. `work` hands its `pace` to `writeTransition`, and has the lock after that. */
export async function changeOnPlan<T>(
  call: Call,
  options: Options,
  planAhead: () => Promise<StampedPlan>,
  work: Work<T>,
): Promise<T> {
  for (let tries = 1; ; tries++) {
    const plan = await planAhead();
    const isShort = plan.changes.length > 0 || plan.transition.requests.length <= REQUESTS_PER_BATCH;
    const isLastTry = tries === MAX_TRIES;
    try {
      if (isShort || isLastTry) return await underLock(call, options, plan, isLastTry, work);
      return await withoutLock(call, options, plan, work);
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
    }
    // The next plan is to see what overtook this one. By now the publisher's rights were read long ago.
    await changePeriod(call, { ...options, idempotencyKey: null }, requireRightsKept);
  }
}
