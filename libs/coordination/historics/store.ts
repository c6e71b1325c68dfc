import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { announce, audit, groupByAirline, notify, type PeriodChange } from "#libs/coordination/platform/index.ts";
import type { Historic } from "#libs/db/index.ts";
import { counted, describeSeries } from "#libs/domain/index.ts";
import { reviewClaims } from "./claims.ts";
import type { Proposal } from "./proposals.ts";

export interface HistoricsChange {
  readonly added: number;
  readonly changed: number;
  readonly removed: number;
}

/** A change in one of these is news to the airline, and needs its answer again. */
const TERMS = ["airline", "flight", "status", "weekday", "timeMinutes", "days"] as const;

/** Writes these rows in place of any with their ids, and deletes those `gone`. */
export async function writeHistorics(
  { tx }: PeriodChange,
  rows: readonly Historic[],
  gone: readonly Historic[] = [],
): Promise<void> {
  await tx.$executeRaw`DELETE FROM "Historic" WHERE id = ANY(${[...rows, ...gone].map(({ id }) => id)}::uuid[])`;
  await tx.$executeRaw`INSERT INTO "Historic" SELECT * FROM json_populate_recordset(null::"Historic", ${JSON.stringify(rows)}::json)`;
}

/** Audits a change for each airline and tells the other side. Airlines learn nothing of a list that is not sent. */
export async function reportHistorics(
  change: PeriodChange,
  rows: readonly Historic[],
  sentence: (which: string) => string,
): Promise<void> {
  const { tx, period, access } = change;
  const isSent = period.historicsSentAt !== null;
  const groups = await groupByAirline(change, rows, ({ airline }) => airline);
  const entries = groups.map(({ airline, ownerId, own }) => ({
    organisationId: isSent ? ownerId : undefined,
    summary: sentence(
      own.length === 1 ? `the ${describeSeries(own[0])}` : `${counted(own.length, "series", "series")} of ${airline}`,
    ),
  }));
  if (entries.length > 0) await audit(change, ...entries);
  await notify(
    tx,
    entries.flatMap(({ organisationId: airlineId, summary: message }) => {
      const organisationId = access.coordinates ? airlineId : period.coordinatorId;
      return organisationId ? { organisationId, periodId: period.id, kind: "historics", message } : [];
    }),
  );
  await announce(tx, period.id, "historics", isSent ? groups.map(({ airline }) => airline) : "coordinator");
}

/** Puts proposals in place of the historics that `replaces` picks. What the coordinator has decided stands. */
export async function storeHistorics(
  change: PeriodChange,
  proposals: readonly Proposal[],
  replaces: (stored: Historic) => boolean,
): Promise<HistoricsChange> {
  const { tx, period } = change;
  const stored = await tx.$queryRaw<Historic[]>`SELECT * FROM "Historic" WHERE "periodId" = ${period.id}::uuid`;
  const left = new Map(stored.map((row) => [row.seriesKey, row]));
  const [rows, added, changed]: Historic[][] = [[], [], []];
  const unanswered = { answer: "none", disputeReason: null } as const;
  // As the database will give them back, so that the two compare.
  for (const proposal of JSON.parse(JSON.stringify(proposals)) as Historic[]) {
    const before = left.get(proposal.seriesKey);
    left.delete(proposal.seriesKey);
    if (!period.airportCodes.includes(proposal.airport)) continue;
    if (!before) {
      added.push({
        ...proposal,
        ...unanswered,
        id: randomUUID(),
        periodId: period.id,
        decisionReason: null,
        revision: 1,
      });
      continue;
    }
    const { status, weekday, timeMinutes, days } = before.decisionReason === null ? proposal : before;
    const after = { ...before, ...proposal, status, weekday, timeMinutes, days };
    if (isDeepStrictEqual(after, before)) continue;
    const isNews = TERMS.some((name) => !isDeepStrictEqual(after[name], before[name]));
    const isSettled =
      before.status === "provisional" && after.status === "historic" && after.airline === before.airline;
    (isNews ? changed : rows).push({
      ...after,
      ...(isNews && !isSettled && unanswered),
      revision: before.revision + 1,
    });
  }
  const gone = [...left.values()].filter((row) => replaces(row) && row.decisionReason === null);
  await writeHistorics(change, [...rows, ...added, ...changed], gone);
  if (period.historicsSentAt)
    await reportHistorics(
      change,
      [...added, ...changed, ...gone],
      (which) => `The historics list has changed for ${which}.`,
    );
  const replaced = new Set([...changed, ...gone].map(({ id }) => id));
  await reviewClaims(
    change,
    stored.filter(({ id }) => replaced.has(id)),
  );
  await announce(tx, period.id, "historics", "coordinator");
  const counts = { added: added.length, changed: changed.length, removed: gone.length };
  await audit(change, {
    summary: `Listed ${counted(counts.added, "new historic")}, changed ${counts.changed} and removed ${counts.removed}.`,
  });
  return counts;
}
