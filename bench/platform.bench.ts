// One season of about 34,000 requests through a real server and its embedded PostgreSQL, one client at a time.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { tryLocalId } from "#apps/api/platform/index.ts";
import { executeRun } from "#libs/coordination/runs/execute.ts";
import { claimRun, completeRun } from "#libs/coordination/runs/index.ts";
import { type Database, findEmbeddedPostgres, openDatabase } from "#libs/db/index.ts";
import type { Problem } from "#libs/domain/index.ts";
import { readCaseFolder } from "#libs/formats/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import type { Client } from "#test/support/client.ts";
import { People } from "#test/support/people.ts";
import { importProblem } from "#test/support/periods.ts";
import { spawnServer } from "#test/support/processes.ts";
import { publishVersion, queueSolve, readRun } from "#test/support/runs.ts";
import { Operations } from "./platform/operations.ts";
import { type BenchOptions, findCase, percentile, printTable, timed } from "./support.ts";

const CASE = "us-network";
const CASE_SIZE = { series: 34_355, airports: 10, airlines: 14 };

type Row = Record<string, string | number>;

/** Does a worker's part here, so that storing is timed apart from solving. */
async function solve(db: Database, coordinator: Client, periodId: string): Promise<{ id: string; seconds: number }> {
  const runId = await queueSolve(coordinator, periodId, { gap: 0.05, timeLimitSeconds: 30 });
  const id = tryLocalId("Run", runId)!;
  const outcome = await executeRun((await claimRun({ db }, id))!);
  const { seconds } = await timed(() => completeRun({ db }, id, outcome));
  return { id: (await readRun(coordinator, runId)).version.id, seconds };
}

async function sample(name: string, count: number, operation: () => Promise<unknown>): Promise<Row> {
  const samplesMs: number[] = [];
  for (let index = 0; index < count; index++) samplesMs.push((await timed(operation)).seconds * 1000);
  const [median, p95, slowest] = [0.5, 0.95, 1].map((share) => Math.round(percentile(samplesMs, share)));
  return { operation: name, "median ms": median, "p95 ms": p95, "slowest ms": slowest };
}

async function measure(db: Database, url: string, name: string, problem: Problem, count: number): Promise<void> {
  const coordinator = await new People(db.prisma, url).administrator();
  const imported = await timed(() => importProblem(coordinator, problem));
  const version = await solve(db, coordinator, imported.value);
  const published = await timed(() => publishVersion(coordinator, version.id));
  const title = `${name}, ${problem.requests.length.toLocaleString("en")} requests`;
  printTable(`The platform on ${title}`, [
    { step: "import", seconds: imported.seconds.toFixed(1) },
    { step: "store a version", seconds: version.seconds.toFixed(1) },
    { step: "publish it", seconds: published.seconds.toFixed(1) },
  ]);

  const operations = await Operations.prepare(coordinator, imported.value, problem);
  const rows = [
    await sample("a page of 50 slots, in any order", count, () => operations.pageOfSlots()),
    await sample("50 moved slots with their reasons", count, () => operations.pageOfReasons()),
    await sample("a page of 50 requests, in any order", count, () => operations.pageOfRequests()),
    await sample("a request's history", count, () => operations.history()),
    await sample("free capacity for a series", count, () => operations.availability()),
    await sample("instant check: submit, and wait", count, () => operations.submit()),
    await sample("the waiting requests that fit", count / 10, () => operations.waitlist()),
  ];
  await operations.confirmAtOnce();
  rows.push(await sample("instant check: submit, and be confirmed if it fits", count, () => operations.submit()));
  printTable(`Answers over HTTP on ${title}; ${operations.confirmed} of the last ${count} were confirmed`, rows);
}

export async function run(options: BenchOptions): Promise<void> {
  const folder = findCase(options, CASE);
  const problem = folder ? (await readCaseFolder(folder)).problem : generateProblem(CASE_SIZE);
  const dataDir = mkdtempSync(join(tmpdir(), "slotwright-platform-"));
  const server = await spawnServer(["--no-web", "--no-worker", "--data-dir", dataDir]);
  const db = openDatabase(findEmbeddedPostgres(dataDir)!.url);
  try {
    await measure(db, server.url, folder ? CASE : "a generated case", problem, options.full ? 1000 : 200);
  } finally {
    await db.close();
    await server.stop();
    rmSync(dataDir, { recursive: true });
  }
}
