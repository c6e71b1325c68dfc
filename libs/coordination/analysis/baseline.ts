import {
  figuresOf,
  ruleSummaryOf,
  type VersionRow,
  weightsOf,
  WITHOUT_SOLVER,
} from "#libs/coordination/versions/index.ts";
import type { Tx } from "#libs/db/index.ts";
import { gainOver } from "#libs/evaluation/index.ts";

/** The versions that were solved at tau = 0, newest first. */
export function readClassicVersions(tx: Tx, periodIds: readonly string[]): Promise<VersionRow[]> {
  return tx.version.findMany({
    where: { periodId: { in: [...periodIds] }, runId: { not: null }, weights: { path: ["tau"], equals: 0 } },
    omit: WITHOUT_SOLVER,
    orderBy: { number: "desc" },
  });
}

/** All that two solves must share for tau to be the only cause of their difference. */
function conditionsOf(version: VersionRow): string {
  const { rejectionCost, durationCost } = weightsOf(version);
  const { guidelines, moveCost, priorityOrder, maxShiftMinutes, fairnessFactor } = ruleSummaryOf(version);
  const inputs = [
    version.revisionsUpTo,
    figuresOf(version).requestCount,
    version.capacityDeclarationId,
    version.scenarioSetId,
  ];
  const rules = [guidelines?.maxGroundTimeGrowthMinutes, moveCost, priorityOrder, maxShiftMinutes, fairnessFactor];
  return [...inputs, rejectionCost, durationCost, ...rules].join();
}

export function baselineAmong(classics: readonly VersionRow[], version: VersionRow): VersionRow | null {
  return classics.find((classic) => conditionsOf(classic) === conditionsOf(version)) ?? null;
}

export function gainAgainst(baseline: VersionRow, version: VersionRow): number {
  return gainOver(figuresOf(baseline), figuresOf(version), weightsOf(version).tau);
}
