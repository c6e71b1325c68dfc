import { STORED_CAPACITY } from "#libs/coordination/drafts/index.ts";
import { runPrepared, sql, type Tx } from "#libs/db/index.ts";
import {
  type CapacityRow,
  type DateRange,
  familyKey,
  horizonSteps,
  type Problem,
  type RequestReference,
  type Scenario,
  type TraitRules,
} from "#libs/domain/index.ts";
import { ImmutableCache, MEGABYTE, memoised } from "./cache.ts";
import type { Revision } from "./revisions.ts";

/** The published capacity and scenarios that a problem is held against. */
export interface InputIds {
  readonly periodId: string;
  readonly capacityDeclarationId: string | null;
  readonly scenarioSetId: string | null;
}

/** A problem without its requests. */
export type Limits = Omit<Problem, "requests" | "links"> & TraitRules;

const BYTES_PER_ROW = 200;
// With what libs/evaluation lays out for each request, and for each step of each kind of window.
const BYTES_PER_REQUEST = 500;
const BYTES_PER_WINDOW = 24;

const limitsCache = new ImmutableCache<Limits>(
  32 * MEGABYTE,
  ({ capacities, scenarios }) =>
    BYTES_PER_ROW * scenarios.reduce((count, { rows }) => count + rows.length, capacities.length),
);

export async function loadLimits(tx: Tx, ids: InputIds): Promise<Limits> {
  const [dates] = await runPrepared<DateRange>(
    tx,
    sql`SELECT "firstDate", "lastDate" FROM "Period" WHERE id = ${ids.periodId}::uuid`,
  );
  return limitsOver(tx, { ...ids, ...dates });
}

/** The ids of the latest published capacity and scenarios of the period `p`. */
export const LATEST_INPUT_IDS = sql`
  (SELECT id FROM "CapacityDeclaration" WHERE "periodId" = p.id AND number IS NOT NULL
    ORDER BY number DESC LIMIT 1) AS "capacityDeclarationId",
  (SELECT id FROM "ScenarioSet" WHERE "periodId" = p.id AND number IS NOT NULL
    ORDER BY number DESC LIMIT 1) AS "scenarioSetId"`;

export async function latestLimits(tx: Tx, periodId: string): Promise<Limits> {
  const [inputs] = await runPrepared<Omit<InputIds, "periodId"> & DateRange>(
    tx,
    sql`SELECT "firstDate", "lastDate", ${LATEST_INPUT_IDS} FROM "Period" p WHERE id = ${periodId}::uuid`,
  );
  return limitsOver(tx, inputs);
}

/** Equal inputs give the same arrays, on which libs/evaluation keeps its layout of windows. */
function limitsOver(
  tx: Tx,
  { capacityDeclarationId, scenarioSetId, firstDate, lastDate }: Omit<InputIds, "periodId"> & DateRange,
): Promise<Limits> {
  const dates = { firstDate, lastDate };
  const key = [dates.firstDate, dates.lastDate, capacityDeclarationId, scenarioSetId].join();
  return limitsCache.get(tx, key, async () => {
    const [{ capacity, scenarios }] = await tx.$queryRaw<
      [{ capacity: TraitRules | null; scenarios: Scenario[] }]
    >`SELECT
        (SELECT ${STORED_CAPACITY} - 'declared' FROM "CapacityDeclaration" WHERE id = ${capacityDeclarationId}::uuid) AS capacity,
        coalesce((SELECT scenarios FROM "ScenarioSet" WHERE id = ${scenarioSetId}::uuid), '[]') AS scenarios`;
    // Each is always a key, so that these limits replace another declaration's when they are spread over a problem.
    const quotas = capacity?.quotas?.length ? capacity.quotas : undefined;
    return { ...dates, capacities: capacity?.capacities ?? [], quotas, traitTables: capacity?.traitTables, scenarios };
  });
}

/** For each problem, the references that links lead to but that it lacks. */
const absentees = new WeakMap<Problem, ReadonlySet<string>>();

function targetsOf(revisions: readonly Revision[]): string[] {
  return revisions.flatMap(({ links }) => links.map(({ toId }) => toId));
}

/** A link counts only where both of its ends are there. `doubted` has every target that may not be. */
export function problemOf(limits: Limits, revisions: readonly Revision[], doubted = targetsOf(revisions)): Problem {
  const requests = revisions.map(({ request }) => request);
  const absent = new Set(doubted);
  if (absent.size > 0) for (const { id } of requests) absent.delete(id);
  const links = [];
  for (const revision of revisions) for (const link of revision.links) if (!absent.has(link.toId)) links.push(link);
  const problem = { ...limits, requests, links };
  absentees.set(problem, absent);
  return problem;
}

/** `problemOf` for requests that differ from a known problem's only by those that were added, revised or removed. */
export function revisedProblem(
  known: Problem,
  revisions: readonly Revision[],
  revised: readonly Revision[],
  removed: readonly Revision[],
): Problem {
  const absent = absentees.get(known);
  const doubted = absent && [...absent, ...targetsOf(revised), ...removed.map(({ request }) => request.id)];
  return problemOf(known, revisions, doubted);
}

const placesOf = memoised(({ requests }: Problem) => new Map(requests.map(({ id }, place) => [id, place])));

/** Looks up, by a request's reference, items that stand in the order of the problem's requests. */
export function byReference<T>(problem: Problem, items: readonly T[]): (reference: RequestReference) => T | undefined {
  return (reference) => items[placesOf(problem).get(reference) ?? -1];
}

const familyCount = memoised((capacities: readonly CapacityRow[]) => new Set(capacities.map(familyKey)).size);

/** An estimate of the memory that holding on to a problem keeps in use. */
export function bytesOfProblem(problem: Problem): number {
  const windows = familyCount(problem.capacities) * horizonSteps(problem);
  return problem.requests.length * BYTES_PER_REQUEST + windows * BYTES_PER_WINDOW;
}
