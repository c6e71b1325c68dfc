import {
  announce,
  audit,
  type Call,
  changeAsCoordinator,
  inInput,
  invalid,
  IssueList,
  notFound,
  type PeriodChange,
  RevisionConflict,
  wrongState,
} from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import {
  checkUsageRules,
  DEADLINE_NAMES,
  type DeadlineKind,
  deadlineMs,
  equivalentDates,
  type IsoDate,
  type SeasonCalendar,
  type UsageRules,
} from "#libs/domain/index.ts";
import { deadlinesOf, usageRulesOf } from "./settings.ts";

interface SeasonEdit {
  readonly periodId: string;
  readonly expectedRevision: number;
  readonly previousId?: string | null;
  /** A null date goes back to the proposed one. */
  readonly deadlines?: readonly { readonly kind: DeadlineKind; readonly date?: IsoDate | null }[] | null;
  readonly usageRules?: { readonly [Name in keyof UsageRules]?: UsageRules[Name] | null } | null;
}

async function checkPrevious({ tx, period }: PeriodChange, id: string): Promise<void> {
  const where = { id, coordinatorId: period.coordinatorId };
  const previous = await tx.period.findFirst({ where, include: { next: true } });
  if (!previous) throw notFound("period", "previousId");
  const { firstDate, lastDate } = equivalentDates(period, -1);
  if (previous.id === period.id || previous.lastDate < firstDate || previous.firstDate > lastDate)
    throw invalid("previousId", `The equivalent season before this one lies from ${firstDate} to ${lastDate}.`);
  if (previous.utcOffsetMinutes !== period.utcOffsetMinutes)
    throw invalid("previousId", "The two periods must be on one clock.");
  if (previous.next && previous.next.id !== period.id)
    throw wrongState(`${previous.next.name} follows it already.`, "previousId");
}

/** What differs, for the audit log: these settings decide who keeps a slot. */
function differences(before: Period, after: Period): string[] {
  const [was, is] = [before, after].map((period) => ({
    ...Object.fromEntries(deadlinesOf(period).map(({ kind, date }) => [DEADLINE_NAMES[kind], date])),
    ...usageRulesOf(period),
  })) as Record<string, string | number | undefined>[];
  const changed = Object.keys({ ...was, ...is }).filter((name) => was[name] !== is[name]);
  const parts = changed.map((name) => `${name} from ${was[name] ?? "none"} to ${is[name] ?? "none"}`);
  return before.previousId === after.previousId ? parts : [...parts, "the season before it"];
}

export function updateSeason(call: Call, input: SeasonEdit): Promise<Period> {
  const { periodId, previousId, deadlines } = input;
  return changeAsCoordinator(call, { action: "updateSeason", periodId, input }, async (change) => {
    const { tx, period } = change;
    if (period.revision !== input.expectedRevision) throw new RevisionConflict("The period", period.revision);
    if (previousId) await checkPrevious(change, previousId);
    const stated = Object.entries(input.usageRules ?? {}).filter(([, value]) => value != null);
    const usageRules = { ...(period.usageRules as Partial<UsageRules>), ...Object.fromEntries(stated) };
    const issueList = new IssueList();
    issueList.add(checkUsageRules(usageRulesOf({ usageRules })), inInput("usageRules"));
    deadlines?.forEach(({ date }, index) => {
      if (date && date > period.lastDate)
        issueList.error({ field: `deadlines.${index}.date` }, `It is after the period's end, ${period.lastDate}.`);
    });
    issueList.refuseErrors();
    const given = Object.fromEntries((deadlines ?? []).map(({ kind, date }) => [kind, date ?? undefined]));
    const { submission, ...calendar } = { ...(period.calendar as SeasonCalendar), ...given } as SeasonCalendar;
    const submissionDeadline = submission ? new Date(deadlineMs(submission)) : "submission" in given ? null : undefined;
    const after = await tx.period.update({
      where: { id: periodId },
      data: { previousId, calendar, usageRules, submissionDeadline, revision: { increment: 1 } },
    });
    const changed = differences(period, after).join("; ") || "nothing that counts";
    await audit(change, { summary: `Changed in the season's settings: ${changed}.` });
    await announce(tx, periodId, "period", "everyone");
    await announce(tx, periodId, "usage", "everyone");
    return after;
  });
}
