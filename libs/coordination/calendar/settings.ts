import type { Period } from "#libs/db/index.ts";
import {
  DEADLINE_KINDS,
  DEADLINE_NAMES,
  type DeadlineKind,
  deadlineMs,
  DEFAULT_USAGE_RULES,
  type IsoDate,
  proposedCalendar,
  type SeasonCalendar,
  type UsageRules,
} from "#libs/domain/index.ts";

export interface Deadline {
  readonly kind: DeadlineKind;
  readonly name: string;
  /** In UTC. */
  readonly date: IsoDate;
  readonly dueAt: Date;
  /** It follows from the season's code, and the coordinator has not stated it. */
  readonly isProposed: boolean;
}

/** Soonest first. The submission's is the period's `submissionDeadline`, where it has one. */
export function deadlinesOf(period: Pick<Period, "season" | "calendar" | "submissionDeadline">): Deadline[] {
  const [stated, proposed] = [period.calendar as SeasonCalendar, proposedCalendar(period.season)];
  return DEADLINE_KINDS.flatMap((kind) => {
    const exact = kind === "submission" ? period.submissionDeadline : null;
    const own = exact?.toISOString().slice(0, 10) ?? stated[kind];
    const date = own ?? proposed[kind];
    if (!date) return [];
    return { kind, name: DEADLINE_NAMES[kind], date, dueAt: exact ?? new Date(deadlineMs(date)), isProposed: !own };
  }).sort((a, b) => +a.dueAt - +b.dueAt);
}

export function usageRulesOf({ usageRules }: Pick<Period, "usageRules">): UsageRules {
  return { ...DEFAULT_USAGE_RULES, ...(usageRules as Partial<UsageRules>) };
}
