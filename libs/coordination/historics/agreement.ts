// The list goes out, airlines agree or dispute, and the coordinator decides.
import { queueListings } from "#libs/coordination/outbox/index.ts";
import {
  announce,
  type Call,
  changeAsCoordinator,
  changePeriod,
  idsOfRefs,
  inInput,
  invalid,
  IssueList,
  type PeriodChange,
  requestsFor,
  type RowRef,
  unchangedRows,
  validReason,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { Historic, HistoricStatus } from "#libs/db/index.ts";
import { checkTimeOfDay, describeSeries, isoDate, type IsoDate, sameWeekdays } from "#libs/domain/index.ts";
import { reviewClaims } from "./claims.ts";
import { writeShls } from "./fold.ts";
import { findHistorics } from "./queries.ts";
import { reportHistorics, writeHistorics } from "./store.ts";
import { ownDesignators } from "./submit.ts";

interface Answer {
  readonly periodId: string;
  /** Without them, all that are unanswered. */
  readonly historics?: readonly RowRef[] | null;
  readonly airline?: string | null;
  /** A dispute has one, and an agreement has none. */
  readonly disputeReason?: string | null;
}

interface Decision {
  readonly periodId: string;
  readonly historics: readonly RowRef[];
  readonly status: Extract<HistoricStatus, "historic" | "lost" | "misused">;
  readonly reason: string;
  readonly firstDate?: IsoDate | null;
  readonly lastDate?: IsoDate | null;
  readonly time?: number | null;
}

async function namedHistorics({ tx, period, access }: PeriodChange, refs: readonly RowRef[]): Promise<Historic[]> {
  const rows = await tx.historic.findMany({ where: { periodId: period.id, id: { in: idsOfRefs(refs, "historic") } } });
  return unchangedRows(
    rows.filter(({ airline }) => requestsFor(access, airline)),
    refs,
    "historic",
  );
}

/** Shows each airline its historics, and mails its SHL. Returns how many lists that is. It may be repeated. */
export function sendHistorics(call: Call, periodId: string, idempotencyKey?: string | null): Promise<number> {
  return changeAsCoordinator(
    call,
    { action: "sendHistorics", periodId, input: periodId, idempotencyKey },
    async (before) => {
      const { tx } = before;
      const historics = await findHistorics(tx, before, {});
      if (historics.length === 0) throw wrongState("This period has no historics yet. Work them out, or import them.");
      const period = await tx.period.update({ where: { id: periodId }, data: { historicsSentAt: new Date() } });
      const change = { ...before, period };
      const lists = writeShls(historics, period);
      await queueListings(
        call,
        change,
        lists.map((list) => ({ ...list, kind: "shl" })),
      );
      await reportHistorics(
        change,
        historics,
        (which) => `The historics list is sent, with ${which}. Agree or dispute it.`,
      );
      await announce(tx, periodId, "period", "everyone");
      await reviewClaims(change);
      return lists.length;
    },
  );
}

export function answerHistorics(call: Call, input: Answer): Promise<number> {
  const { periodId, historics } = input;
  return changePeriod(
    call,
    { action: "answerHistorics", periodId, input, sharedUntilPublished: true },
    async (change) => {
      const airlines = ownDesignators(change, input.airline, !!historics);
      const disputeReason = input.disputeReason == null ? null : validReason(input.disputeReason, "disputeReason");
      if (disputeReason && !historics) throw invalid("historics", "Name the historics that you dispute.");
      const rows = historics
        ? await namedHistorics(change, historics)
        : await findHistorics(change.tx, change, { airlines, answer: "none" });
      const answer = disputeReason ? "disputed" : "agreed";
      await writeHistorics(
        change,
        rows.map((row) => ({ ...row, answer, disputeReason, revision: row.revision + 1 })),
      );
      await reportHistorics(change, rows, (which) =>
        disputeReason ? `Disputed: ${which}. ${disputeReason}` : `Agreed: ${which}.`,
      );
      return rows.length;
    },
  );
}

function decidedDays({ period }: PeriodChange, row: Historic, { firstDate, lastDate }: Decision): number[] {
  if (!firstDate && !lastDate) return row.days;
  const dates = {
    firstDate: firstDate ?? isoDate(row.days[0]),
    lastDate: lastDate ?? isoDate(row.days[row.days.length - 1]),
  };
  if (dates.firstDate < period.firstDate || dates.lastDate > period.lastDate)
    throw invalid(
      dates.firstDate < period.firstDate ? "firstDate" : "lastDate",
      `The period is from ${period.firstDate} to ${period.lastDate}.`,
    );
  const days = sameWeekdays(row.days[0], dates);
  if (days.length === 0) throw invalid("lastDate", `These dates leave the ${describeSeries(row)} with none.`);
  return days;
}

const VERDICTS = { historic: "historic", lost: "not historic", misused: "not historic, for misuse" };

/** Overrules or upholds the arithmetic, and closes any dispute. The airline may answer again. */
export function decideHistorics(call: Call, input: Decision): Promise<number> {
  const { periodId, status, time } = input;
  return changeAsCoordinator(call, { action: "decideHistorics", periodId, input }, async (change) => {
    const decisionReason = validReason(input.reason);
    const issueList = new IssueList();
    if (time != null) issueList.add(checkTimeOfDay("time", time), inInput(""));
    issueList.refuseErrors();
    const before = await namedHistorics(change, input.historics);
    const rows = before.map((row): Historic => ({
      ...row,
      ...{ status, decisionReason, answer: "none", revision: row.revision + 1 },
      days: decidedDays(change, row, input),
      timeMinutes: time ?? row.timeMinutes,
    }));
    await writeHistorics(change, rows);
    await reportHistorics(change, rows, (which) => `Decided as ${VERDICTS[status]}: ${which}. ${decisionReason}`);
    await reviewClaims(change, before);
    return rows.length;
  });
}
