// Large cases through a real server and its embedded PostgreSQL: one of many requests, and one of many dates.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Database, findEmbeddedPostgres, openDatabase } from "#libs/db/index.ts";
import type { Problem } from "#libs/domain/index.ts";
import { readCaseFolder } from "#libs/formats/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { People } from "#test/support/people.ts";
import { spawnServer } from "#test/support/processes.ts";
import { Operations } from "./platform/operations.ts";
import { Stages } from "./platform/stages.ts";
import { type BenchOptions, findCase, percentile, printTable, timed } from "./support.ts";

/** With the size of the case that is generated where the folder is missing. */
const CASES = {
  "us-network": { series: 34_355, airports: 10, airlines: 14 },
  "china-20-season": { series: 15_000, airports: 20, airlines: 30, days: 210 },
};

type Row = Record<string, string | number>;

async function sample(name: string, count: number, operation: () => Promise<unknown>): Promise<Row> {
  const samplesMs: number[] = [];
  for (let index = 0; index < count; index++) samplesMs.push((await timed(operation)).seconds * 1000);
  const [median, p95, slowest] = [0.5, 0.95, 1].map((share) => Math.round(percentile(samplesMs, share)));
  return { operation: name, "median ms": median, "p95 ms": p95, "slowest ms": slowest };
}

async function measure(db: Database, url: string, name: string, problem: Problem, count: number): Promise<void> {
  const people = new People(db.prisma, url);
  const coordinator = await people.administrator();
  const title = `${name}, ${problem.requests.length.toLocaleString("en")} requests`;
  const periodId = await new Stages(db, people, coordinator, problem).run(title);

  const operations = await Operations.prepare(coordinator, periodId, problem);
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

async function serveCase(options: BenchOptions, name: keyof typeof CASES): Promise<void> {
  const folder = findCase(options, name);
  const problem = folder ? (await readCaseFolder(folder)).problem : generateProblem(CASES[name]);
  const dataDir = mkdtempSync(join(tmpdir(), "slotwright-platform-"));
  const server = await spawnServer(["--no-web", "--no-worker", "--data-dir", dataDir]);
  const db = openDatabase(findEmbeddedPostgres(dataDir)!.url);
  try {
    await measure(db, server.url, folder ? name : "a generated case", problem, options.full ? 1000 : 200);
  } finally {
    await db.close();
    await server.stop();
    rmSync(dataDir, { recursive: true });
  }
}

export async function run(options: BenchOptions): Promise<void> {
  await serveCase(options, "us-network");
  if (options.full || findCase(options, "china-20-season")) await serveCase(options, "china-20-season");
}
