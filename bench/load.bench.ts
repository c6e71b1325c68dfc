// Deadline day: airlines submit and read through one server and its embedded PostgreSQL, while its worker solves.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Database, findEmbeddedPostgres, openDatabase } from "#libs/db/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import type { Client } from "#test/support/client.ts";
import { People } from "#test/support/people.ts";
import { importProblem } from "#test/support/periods.ts";
import { spawnServer } from "#test/support/processes.ts";
import { publishVersion, queueSolve, readRun, runEnded } from "#test/support/runs.ts";
import { must } from "#test/support/send.ts";
import { waitFor } from "#test/support/wait.ts";
import { Planner, type Season, type Tally } from "./load/traffic.ts";
import { type BenchOptions, percentile, printTable } from "./support.ts";

interface Setting {
  readonly name: string;
  readonly series: number;
  readonly airports: number;
  readonly versions: number;
  readonly published?: boolean;
}

type Row = Record<string, string | number>;

const PAPER_SIZE = { series: 3317, airports: 3, versions: 0 };
const SETTINGS: readonly Setting[] = [
  { ...PAPER_SIZE, name: "3,317 series" },
  { name: "33,170 series", series: 33_170, airports: 30, versions: 0 },
  { ...PAPER_SIZE, name: "3,317 series, 200 versions", versions: 200 },
];
const AFTER_PUBLICATION: Setting = { ...PAPER_SIZE, name: "3,317 series, published", versions: 1, published: true };
const [CLIENTS, AIRLINES] = [100, 50];
const WARM_UP_SECONDS = 5;
/** Without an interval, a client sends its next request as soon as it has the last answer. */
const PACES = [
  { name: "one every 2 s", seconds: 30, intervalMs: 2000 },
  { name: "one a second", seconds: 60, intervalMs: 1000 },
  { name: "without pause", seconds: 15, intervalMs: 0 },
];
const SEASON_DAYS = 210;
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

async function createPlanners({ prisma }: Database, season: Season): Promise<Planner[]> {
  const airlines = await prisma.airline.findMany({ orderBy: { designator: "asc" } });
  const people = new People(prisma, season.url);
  return Promise.all(
    Array.from({ length: CLIENTS }, async (_, seat) => {
      const { designator, organisationId } = airlines[Math.floor((seat * airlines.length) / CLIENTS)];
      return new Planner(season, designator, (await people.member(organisationId)).key, seat);
    }),
  );
}

async function drive(
  { prisma }: Database,
  planners: readonly Planner[],
  seconds: number,
  intervalMs: number,
): Promise<Row> {
  const tally: Tally = { latenciesMs: {}, errors: [], acknowledged: [] };
  const startMs = performance.now();
  await Promise.all(planners.map((planner) => planner.work(tally, seconds, intervalMs)));
  const elapsedSeconds = (performance.now() - startMs) / 1000;
  const stored = new Set(
    (await prisma.request.findMany({ select: { reference: true } })).map(({ reference }) => reference),
  );
  const all = Object.values(tally.latenciesMs).flat();
  const slowest = (samples: number[] = []): number => Math.round(percentile(samples, 0.95));
  for (const error of new Set(tally.errors)) console.error(error);
  return {
    "requests/s": Math.round(all.length / elapsedSeconds),
    "median ms": Math.round(percentile(all, 0.5)),
    "p95 ms": slowest(all),
    "p95 submit": slowest(tally.latenciesMs.submit),
    "p95 list": slowest(tally.latenciesMs.list),
    "p95 availability": slowest(tally.latenciesMs.availability),
    errors: tally.errors.length,
    acknowledged: tally.acknowledged.length,
    lost: tally.acknowledged.filter((reference) => !stored.has(reference)).length,
  };
}

async function measure(db: Database, url: string, setting: Setting): Promise<Row[]> {
  const problem = generateProblem({ series: setting.series, airports: setting.airports, airlines: AIRLINES });
  const coordinator = await new People(db.prisma, url).administrator();
  const periodId = await importProblem(coordinator, problem);
  await storeVersions(coordinator, periodId, setting);
  const airports = [...new Set(problem.requests.map(({ airport }) => airport))];
  const planners = await createPlanners(db, {
    url,
    periodId,
    airports,
    firstDate: problem.firstDate,
    lastDate: problem.lastDate,
  });

  // A week can be proven optimal before the clients are done. A whole season cannot.
  const seasonId = await importProblem(coordinator, generateProblem({ days: SEASON_DAYS }), "Whole season");
  const runId = await queueSolve(coordinator, seasonId, { gap: 0, timeLimitSeconds: 600 });
  await waitFor(async () => (await readRun(coordinator, runId)).progress);
  await drive(db, planners, WARM_UP_SECONDS, PACES[0].intervalMs);
  const rows = [];
  for (const { name, seconds, intervalMs } of PACES) {
    rows.push({
      data: setting.name,
      "each client": `${name}, for ${seconds} s`,
      ...(await drive(db, planners, seconds, intervalMs)),
    });
  }
  const { status } = await readRun(coordinator, runId);
  if (status !== "RUNNING") throw new Error(`The solve was to run throughout, but is ${status}.`);
  return rows;
}

async function onNewServer(setting: Setting): Promise<Row[]> {
  const dataDir = mkdtempSync(join(tmpdir(), "slotwright-load-"));
  const server = await spawnServer(["--no-web", "--data-dir", dataDir], { SLOTWRIGHT_DRAIN_SECONDS: "0" });
  const db = openDatabase(findEmbeddedPostgres(dataDir)!.url);
  try {
    return await measure(db, server.url, setting);
  } finally {
    await db.close();
    await server.stop();
    rmSync(dataDir, { recursive: true });
  }
}

export async function run({ full }: BenchOptions): Promise<void> {
  const rows = [];
  for (const setting of full ? [...SETTINGS, AFTER_PUBLICATION] : SETTINGS) rows.push(...(await onNewServer(setting)));
  printTable(`Deadline day: ${CLIENTS} clients submit (30%) and read during a solve`, rows);
}
