import { Badge } from "@mantine/core";
import type { ReactNode } from "react";
import type {
  PriorityOrder,
  SolveStatus,
  VersionFiguresFragment,
  VersionOrigin,
  VersionRulesFragment,
  VersionWeightsFragment,
} from "#apps/web/generated/graphql.ts";
import type { Period } from "#apps/web/shell/index.ts";
import {
  type Column,
  formatNumber,
  formatPercent,
  formatSign,
  NONE,
  plural,
  SimpleTable,
  TextLink,
} from "#apps/web/ui/index.ts";
import { STEP_MINUTES } from "#libs/domain/index.ts";

export const ORIGINS: Readonly<Record<VersionOrigin, string>> = {
  SOLVE: "Solve",
  SWEEP_POINT: "Sweep point",
  MANUAL_EDIT: "Edit by hand",
  RESTORE: "Restored",
  GRANTED_REQUEST: "Request granted",
  HANDED_BACK: "Slot handed back",
};

export const SOLVE_STATUSES: Readonly<Record<SolveStatus, string>> = {
  OPTIMAL: "Proven optimal",
  WITHIN_GAP: "Reached the target gap",
  TIME_LIMIT: "Ended short of the target gap",
  STOPPED: "Stopped early",
};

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
    Capacity: link("capacity", capacity),
    Scenarios: scenarioSet ? link("scenarios", scenarioSet) : "None",
    Tau: String(weights.tau),
    Prices: `${weights.rejectionCost} a rejection, ${weights.durationCost} a changed flight time`,
    Replan: rules?.moveCost != null && `${rules.moveCost} for each published slot changed`,
    Pins: rules?.pinCount ? plural(rules.pinCount, "slot") : null,
    "Priority classes": rules?.priorityOrder && PRIORITY_ORDERS[rules.priorityOrder],
    "Largest shift": rules?.maxShiftMinutes != null && `${rules.maxShiftMinutes} min`,
    "Fairness limit": rules?.fairnessFactor,
  };
}

type Figures = VersionFiguresFragment;

const MEASURES: readonly (readonly [string, (figures: Figures) => number])[] = [
  ["Requests moved", ({ moved }) => moved],
  ["Requests rejected", ({ rejected }) => rejected],
  ["Minutes moved", ({ displacement }) => displacement * STEP_MINUTES],
  ["Discrepancy", ({ discrepancy }) => discrepancy],
  ["Worst-case conflicts", ({ worstCaseConflicts }) => worstCaseConflicts],
  ["Objective", ({ objective }) => objective],
];

/** Two allocations' figures, side by side. */
export function FigureChanges({
  names,
  before,
  after,
}: {
  names: [string, string];
  before: Figures;
  after: Figures;
}): ReactNode {
  const columns: Column<(typeof MEASURES)[number]>[] = [
    { header: "Figure", grow: true, cell: ([name]) => name },
    { header: names[0], align: "right", cell: ([, of]) => formatNumber(of(before)) },
    { header: names[1], align: "right", cell: ([, of]) => formatNumber(of(after)) },
    {
      header: "Change",
      align: "right",
      cell: ([, of]) => (of(after) === of(before) ? NONE : <strong>{formatSign(of(after) - of(before))}</strong>),
    },
  ];
  return <SimpleTable label="Figures" rows={MEASURES} columns={columns} rowKey={([name]) => name} />;
}
