import {
  accessTo,
  announce,
  audit,
  type Call,
  changeAsCoordinator,
  changePeriod,
  groupByAirline,
  idsOfRefs,
  type Listing,
  notify,
  type PeriodChange,
  requireOpen,
  unchangedRows,
  type RowRef,
  validReason,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import { describeRequest } from "#libs/coordination/slots/index.ts";
import type { Justification, JustificationStatus, Period } from "#libs/db/index.ts";
import { counted, groupBy } from "#libs/domain/index.ts";
import { namedDates, type SeriesDatesInput } from "./series-dates.ts";

interface Decision {
  readonly periodId: string;
  readonly justifications: readonly RowRef[];
  readonly granted: boolean;
  readonly reason: string;
}

/** Audits it for each airline, and tells the other side. `sentence` gets the dates in words. */
async function report(
  change: PeriodChange,
  rows: readonly Justification[],
  sentence: (dates: string) => string,
): Promise<void> {
  const { tx, period, access } = change;
  const groups = await groupByAirline(change, rows, ({ airline }) => airline);
  const entries = groups.map(({ airline, ownerId, own }) => {
    const dates = own.flatMap((row) => row.dates);
    const of = own.length === 1 ? `the ${describeRequest(own[0])}` : `${own.length} series of ${airline}`;
    return {
      organisationId: ownerId,
      summary: sentence(`${dates.length === 1 ? dates[0] : counted(dates.length, "date")} of ${of}`),
    };
  });
  await audit(change, ...entries);
  await notify(
    tx,
    entries.map(({ organisationId, summary }) => ({
      organisationId: access.coordinates ? organisationId : period.coordinatorId,
      periodId: period.id,
      kind: "justification",
      message: summary,
    })),
  );
  await announce(
    tx,
    period.id,
    "usage",
    groups.map(({ airline }) => airline),
  );
}

/** Asks that dates which were not, or will not be, flown count as if they were. Returns how many cases that makes. */
export async function askJustification(
  call: Call,
  input: SeriesDatesInput & { readonly reason: string },
  idempotencyKey?: string | null,
): Promise<number> {
  const { periodId } = input;
  const { named } = await namedDates(call, input, ["missed", "returned", "open"]);
  const reason = validReason(input.reason);
  return changePeriod(call, { action: "askJustification", periodId, input, idempotencyKey }, async (change) => {
    const { tx, actor, period } = change;
    requireOpen(period);
    const data = named.flatMap(({ series: { airline, flight, airport, kind }, dates }) =>
      [...groupBy(dates, ({ originId }) => originId)].map(([originId, own]) => ({
        ...{ periodId, originId, airline, flight, airport, kind, reason },
        days: own.map(({ day }) => day),
        dates: own.map(({ date }) => date),
        authorName: actor.name,
      })),
    );
    const waiting = await tx.justification.findMany({
      where: { periodId, status: "open", originId: { in: data.map(({ originId }) => originId) } },
    });
    for (const row of data) {
      const at = row.days.findIndex((day) =>
        waiting.some(({ originId, days }) => originId === row.originId && days.includes(day)),
      );
      if (at >= 0)
        throw wrongState(`${row.dates[at]} of the ${describeRequest(row)} waits for a decision already.`, "dates");
    }
    const rows = await tx.justification.createManyAndReturn({ data });
    await report(change, rows, (dates) => `Justification is asked for ${dates}: ${reason}`);
    return rows.length;
  });
}

/** A decision can be changed by another. */
export function decideJustifications(call: Call, input: Decision): Promise<number> {
  const { periodId, granted } = input;
  return changeAsCoordinator(call, { action: "decideJustifications", periodId, input }, async (change) => {
    const { tx, actor } = change;
    const decisionReason = validReason(input.reason);
    const where = { periodId, id: { in: idsOfRefs(input.justifications, "justification") } };
    const rows = unchangedRows(await tx.justification.findMany({ where }), input.justifications, "justification");
    await tx.justification.updateMany({
      where,
      data: {
        status: granted ? "granted" : "refused",
        decisionReason,
        decidedByName: actor.name,
        revision: { increment: 1 },
      },
    });
    await report(
      change,
      rows,
      (dates) => `Justification is ${granted ? "granted" : "refused"} for ${dates}: ${decisionReason}`,
    );
    return rows.length;
  });
}

/** Those that wait come first, and then the newest. */
export function listJustifications(
  call: Call,
  period: Period,
  { status }: { readonly status?: JustificationStatus | null },
): Listing<Justification> {
  const { readsDrafts, designators } = accessTo(call.actor, period);
  const airline = readsDrafts ? undefined : { in: [...designators] };
  const where = { periodId: period.id, airline, status: status ?? undefined };
  const { justification } = call.db.prisma;
  return {
    count: () => justification.count({ where }),
    rows: (skip, take) => justification.findMany({ where, orderBy: [{ status: "asc" }, { id: "desc" }], skip, take }),
  };
}
