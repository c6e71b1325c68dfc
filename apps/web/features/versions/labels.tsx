import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import { RULES } from "#apps/web/features/periods/rules.tsx";
import type {
  PriorityOrder,
  SolveStatus,
  VersionOrigin,
  VersionRulesFragment,
  VersionWeightsFragment,
} from "#apps/web/generated/graphql.ts";
import type { Period } from "#apps/web/shell/index.ts";
import { formatNumber, formatPercent } from "#apps/web/ui/format.ts";
import { TextLink } from "#apps/web/ui/index.ts";
import { counted } from "#libs/domain/index.ts";

export const ORIGINS: Readonly<Record<VersionOrigin, string>> = {
  SOLVE: "Solve",
  SWEEP_POINT: "Sweep point",
  MANUAL_EDIT: "Edit by hand",
  RESTORE: "Restored",
  OFFERED_TIME: "Another time offered",
  GRANTED_REQUEST: "Request granted",
  HANDED_BACK: "Slot handed back",
};

const SOLVE_STATUSES: Readonly<Record<SolveStatus, string>> = {
  OPTIMAL: "Proven optimal",
  WITHIN_GAP: "Reached the target gap",
  TIME_LIMIT: "Ended short of the target gap",
  STOPPED: "Stopped early",
};

/** An older version does not record whether its search stalled. */
export function solveEnding({ status, stalled }: { status: SolveStatus; stalled?: boolean | null }): string {
  if (status !== "TIME_LIMIT" || stalled == null) return SOLVE_STATUSES[status];
  return stalled ? "Stalled short of the target gap" : "Ran out of time";
}

export const PRIORITY_ORDERS: Readonly<Record<PriorityOrder, string>> = {
  CHANGES_FIRST: "Changed historics, then the pool",
  CHANGES_IN_POOL: "Changed historics in the pool",
};

export function withShare(count: number, total: number): string {
  return count > 0 ? `${formatNumber(count)} (${formatPercent(count / total)})` : "0";
}

export function VersionBadge({ version }: { version: { inForce: boolean; publishedAt: string | null } }): ReactNode {
  if (version.inForce) return <Badge color="green">In force</Badge>;
  return version.publishedAt ? <Badge color="blue">Replaced</Badge> : <Badge color="gray">Private</Badge>;
}

/** The allocations that a solve's bound and gap speak of. */
export function boundScope({ rules, priorityOrder }: VersionRulesFragment): string {
  if (rules === "GUIDELINES")
    return "Allocations that serve the same requests, with the same times for historics, changes and new entrants";
  return priorityOrder
    ? "Allocations in which historics, changes and new entrants fare no worse"
    : "All allocations that keep these inputs";
}

interface Inputs {
  readonly weights: VersionWeightsFragment;
  readonly rules: VersionRulesFragment | null;
  readonly capacity: { readonly id: string; readonly number: number | null };
  readonly scenarioSet: Inputs["capacity"] | null;
}

/** What a run or a version was made from. */
export function inputFacts(
  period: Period,
  { weights, rules, capacity, scenarioSet }: Inputs,
): Record<string, ReactNode> {
  const link = (page: string, { id, number }: Inputs["capacity"]): ReactNode => (
    <TextLink href={period.path(`${page}?published=${id}`)}>No. {number}</TextLink>
  );
  return {
    Rules: rules && RULES[rules.rules].name,
    "Ground time":
      rules?.maxGroundTimeGrowthMinutes != null &&
      `Grows by at most ${rules.maxGroundTimeGrowthMinutes} min, unless a turnaround states its maximum`,
    Capacity: link("capacity", capacity),
    Scenarios: scenarioSet ? link("scenarios", scenarioSet) : "None",
    Tau: String(weights.tau),
    Prices: `${weights.rejectionCost} a rejection, ${weights.durationCost} a changed flight time`,
    Replan: rules?.moveCost != null && `${rules.moveCost} for each published slot changed`,
    Pins: rules?.pinCount ? counted(rules.pinCount, "slot") : null,
    "Priority classes": rules?.priorityOrder && PRIORITY_ORDERS[rules.priorityOrder],
    "Largest shift": rules?.maxShiftMinutes != null && `${rules.maxShiftMinutes} min`,
    "Fairness limit": rules?.fairnessFactor,
  };
}
