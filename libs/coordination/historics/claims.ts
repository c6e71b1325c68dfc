// The requests that claim historics follow the list as it changes.
import type { PeriodChange } from "#libs/coordination/platform/index.ts";
import {
  changeRequests,
  CLAIMED_CLASSES,
  coversOf,
  type DatesOfRequests,
  matchingHistorics,
  splitOffDates,
  valuesOf,
} from "#libs/coordination/requests/index.ts";
import type { Historic, Request } from "#libs/db/index.ts";
import { operatingDays } from "#libs/domain/index.ts";

function findClaims({ tx, period }: PeriodChange, priorityConfirmed: boolean): Promise<Request[]> {
  const priorityClass = { in: [...CLAIMED_CLASSES] };
  return tx.request.findMany({
    where: { periodId: period.id, priorityConfirmed, priorityClass, status: { not: "withdrawn" } },
    orderBy: { position: "asc" },
  });
}

async function rule(change: PeriodChange, rows: readonly Request[], priorityConfirmed: boolean): Promise<void> {
  const revise = rows.map((current) => ({
    current,
    values: valuesOf(current),
    action: "reviewed" as const,
    ruling: { priorityConfirmed },
    locate: () => ({}),
  }));
  if (revise.length > 0) await changeRequests(change, { revise });
}

/** The dates of confirmed requests that the list held before the change, and holds no longer. */
async function lapsedDates(change: PeriodChange, replaced: readonly Historic[]): Promise<DatesOfRequests> {
  const lapsed: DatesOfRequests = new Map();
  if (replaced.length === 0) return lapsed;
  const airlines = [...new Set(replaced.map(({ airline }) => airline))];
  const now = await change.tx.historic.findMany({ where: { periodId: change.period.id, airline: { in: airlines } } });
  const before = [...new Map([...now, ...replaced].map((row) => [row.id, row])).values()];
  const holders = (await findClaims(change, true)).filter(({ airline }) => airlines.includes(airline));
  const [had, has] = [coversOf(before, holders), coversOf(now, holders)];
  for (const row of holders) {
    const days = operatingDays(row).filter((_, at) => had.get(row)?.[at] && !has.get(row)?.[at]);
    if (days.length > 0) lapsed.set(row.id, { row, days: new Set(days) });
  }
  return lapsed;
}

/**
 * Sends dates that have lost their historic back to review, as requests of their own, and confirms the claims that
 * now match. `replaced` are the historics that have just changed or gone, as they were.
 */
export async function reviewClaims(change: PeriodChange, replaced: readonly Historic[] = []): Promise<void> {
  if (!change.period.historicsSentAt) return;
  const lapsed = await lapsedDates(change, replaced);
  if (lapsed.size > 0) await rule(change, await splitOffDates(change, lapsed), false);
  await rule(change, await matchingHistorics(change, await findClaims(change, false)), true);
}
