import { generateProblem } from "#libs/simulation/index.ts";
import type { Client } from "#test/support/client.ts";
import { importProblem } from "#test/support/periods.ts";
import { publishVersion, queueSolve, runEnded } from "#test/support/runs.ts";
import { must, send } from "#test/support/send.ts";
import type { Deployment } from "./deployment.ts";
import { Planner } from "./traffic.ts";

export interface Setting {
  readonly name: string;
  readonly series: number;
  readonly airports: number;
  readonly versions: number;
  /** The last version is in force, so every submission is checked at once. */
  readonly published?: boolean;
  /** What fits is confirmed, and published as a version of its own. */
  readonly autoConfirm?: boolean;
}

export const CLIENTS = 100;
const AIRLINES = 50;
const VERSIONS_PER_SOLVE = 10;

/** One in ten comes from a solve, and the rest from pinning a slot by hand. */
async function storeVersions(coordinator: Client, periodId: string, { versions, published }: Setting): Promise<void> {
  const query = "query ($periodId: ID!) { period(id: $periodId) { requests(first: 200) { nodes { id } } } }";
  const requests: { id: string }[] = (await coordinator.query(query, { periodId })).period.requests.nodes;
  let versionId = "";
  for (let count = 0; count < versions; count++) {
    const input = { versionId, edits: [{ requestId: requests[count].id, pinned: true }] };
    const version: { id: string } =
      count % VERSIONS_PER_SOLVE === 0
        ? (await runEnded(coordinator, await queueSolve(coordinator, periodId, { gap: 0.2, seed: count + 1 }))).version
        : await must(coordinator, "editSlots", { input }, "id");
    versionId = version.id;
  }
  if (published) await publishVersion(coordinator, versionId);
}

/** Makes the setting's period, and gives the planners who work on it. */
export async function openSeason(deployment: Deployment, coordinator: Client, setting: Setting): Promise<Planner[]> {
  const problem = generateProblem({ series: setting.series, airports: setting.airports, airlines: AIRLINES });
  const periodId = await importProblem(coordinator, problem);
  await storeVersions(coordinator, periodId, setting);
  if (setting.autoConfirm) {
    const { revision } = await send(coordinator, "period", { id: periodId }, "revision");
    await must(coordinator, "updatePeriod", { input: { id: periodId, expectedRevision: revision, autoConfirm: true } });
  }
  const airports = [...new Set(problem.requests.map(({ airport }) => airport))];
  const season = { url: deployment.url, periodId, airports, firstDate: problem.firstDate, lastDate: problem.lastDate };
  const airlines = await deployment.select<{ designator: string; organisationId: string }>(
    `SELECT designator, "organisationId" FROM "Airline" ORDER BY designator`,
  );
  const planners = [];
  for (let seat = 0; seat < CLIENTS; seat++) {
    const { designator, organisationId } = airlines[Math.floor((seat * airlines.length) / CLIENTS)];
    planners.push(new Planner(season, designator, await deployment.newKey(organisationId), seat));
  }
  return planners;
}
