import type { Tx } from "#libs/db/index.ts";
import { type CapacityRow, horizonSteps, type Problem, type Scenario } from "#libs/domain/index.ts";
import { ImmutableCache, MEGABYTE, memoised } from "./cache.ts";
import type { Revision } from "./revisions.ts";

/** The published capacity and scenarios that a problem is held against. */
export interface InputIds {
  readonly periodId: string;
  readonly capacityDeclarationId: string | null;
  readonly scenarioSetId: string | null;
}

/** A problem without its requests. */
export type Limits = Omit<Problem, "requests" | "links">;

const BYTES_PER_ROW = 200;
// With what libs/evaluation lays out for each request, and for each step of each kind of window.
const BYTES_PER_REQUEST = 500;
const BYTES_PER_WINDOW = 24;

const limitsCache = new ImmutableCache<Limits>(
  32 * MEGABYTE,
  ({ capacities, scenarios }) =>
    BYTES_PER_ROW * scenarios.reduce((count, { rows }) => count + rows.length, capacities.length),
);

/** Equal inputs give the same arrays, on which libs/evaluation keeps its layout of windows. */
export async function loadLimits(
  tx: Tx,
  { periodId, capacityDeclarationId, scenarioSetId }: InputIds,
): Promise<Limits> {
  const dates = await tx.period.findUniqueOrThrow({
    where: { id: periodId },
    select: { firstDate: true, lastDate: true },
  });
  const key = [dates.firstDate, dates.lastDate, capacityDeclarationId, scenarioSetId].join();
  return limitsCache.get(tx, key, async () => {
    const [rows] = await tx.$queryRaw<[{ capacities: CapacityRow[]; scenarios: Scenario[] }]>`SELECT
        coalesce((SELECT rows FROM "CapacityDeclaration" WHERE id = ${capacityDeclarationId}::uuid), '[]') AS capacities,
        coalesce((SELECT scenarios FROM "ScenarioSet" WHERE id = ${scenarioSetId}::uuid), '[]') AS scenarios`;
    return { ...dates, ...rows };
  });
}

/** A link counts only where both of its ends are there. */
export function problemOf(limits: Limits, revisions: readonly Revision[]): Problem {
  const requests = revisions.map(({ request }) => request);
  const references = new Set(requests.map(({ id }) => id));
  const links = [];
  for (const revision of revisions) for (const link of revision.links) if (references.has(link.toId)) links.push(link);
  return { ...limits, requests, links };
}

const familyCount = memoised(
  (capacities: readonly CapacityRow[]) =>
    new Set(capacities.map(({ airport, kind, windowMinutes }) => `${airport} ${kind} ${windowMinutes}`)).size,
);

/** An estimate of the memory that holding on to a problem keeps in use. */
export function bytesOfProblem(problem: Problem): number {
  const windows = familyCount(problem.capacities) * horizonSteps(problem);
  return problem.requests.length * BYTES_PER_REQUEST + windows * BYTES_PER_WINDOW;
}
