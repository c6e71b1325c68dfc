// A summer of 300,000 flown movements at one airport, through a real server and its embedded PostgreSQL.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findEmbeddedPostgres, openDatabase } from "#libs/db/index.ts";
import {
  addDays,
  EVERY_DAY,
  formatTime,
  operatingDates,
  parseSeason,
  type Problem,
  seededRandom,
} from "#libs/domain/index.ts";
import type { Client } from "#test/support/client.ts";
import { People } from "#test/support/people.ts";
import { importProblem, readPeriod } from "#test/support/periods.ts";
import { spawnServer } from "#test/support/processes.ts";
import { publishVersion, queueSolve, runEnded } from "#test/support/runs.ts";
import { must, upload } from "#test/support/send.ts";
import { printTable, timed } from "./support.ts";

const SEASON = parseSeason("S27")!;
const DAILY = { airport: "LHR", firstDate: SEASON.firstDate, lastDate: SEASON.lastDate, days: EVERY_DAY };
const TURNAROUNDS = 770;
const MISSED_SHARE = 0.1;

function season(): Problem {
  const requests = Array.from({ length: 2 * TURNAROUNDS }, (_, index) => ({
    ...DAILY,
    id: `SIM${index}`,
    // Half are one airline's, as at a hub.
    airline: index % 4 < 2 ? "ZZ" : `${"XYWV"[(index >> 2) % 4]}${(index >> 4) % 10}`,
    flight: String(index + 1),
    kind: index % 2 === 0 ? ("arrival" as const) : ("departure" as const),
    otherAirport: "AMS",
    timeMinutes: 300 + 5 * ((index >> 1) % 180) + 60 * (index % 2),
    aircraftType: "320",
  }));
  const links = requests.flatMap(({ id }, index) =>
    index % 2 === 0 ? { fromId: id, toId: `SIM${index + 1}`, dayOffset: 0, minMinutes: 45 } : [],
  );
  const limit = {
    ...DAILY,
    kind: "total" as const,
    windowMinutes: 60,
    stepMinutes: 60,
    fromMinutes: 0,
    toMinutes: 1380,
    limit: 200,
  };
  return { ...DAILY, requests, links, capacities: [limit], scenarios: [] };
}

/** In order of date. About a fifth are over 15 minutes late. */
function flownRows({ requests }: Problem): string[] {
  const random = seededRandom(1);
  return operatingDates(DAILY).flatMap((date) =>
    requests
      .filter(() => random() >= MISSED_SHARE)
      .map(({ airline, flight, kind, timeMinutes }) => {
        const actual = timeMinutes + Math.round(Math.min(120, -15 * Math.log(1 - random()) - 8));
        return [date, airline + flight, kind[0], "AMS", formatTime(timeMinutes), formatTime(actual), "320"].join();
      }),
  );
}

async function measure(coordinator: Client, url: string): Promise<void> {
  const problem = season();
  const periodId = await importProblem(coordinator, problem);
  const { version } = await runEnded(coordinator, await queueSolve(coordinator, periodId, { gap: 0.05 }));
  await publishVersion(coordinator, version.id);
  const rows = flownRows(problem);
  const report = (some: readonly string[]): Promise<unknown> => {
    const file = upload(
      "flown.csv",
      ["date,flight,A/D,other airport,scheduled,actual (UTC),aircraft", ...some].join("\n"),
    );
    return must(
      coordinator,
      "uploadFlown",
      { input: { periodId, file } },
      "added corrected findingCounts { finding count }",
    );
  };

  const steps: Record<string, string | number>[] = [];
  async function step<T>(name: string, work: () => Promise<T>): Promise<T> {
    let [slowestMs, isDone] = [0, false];
    const pinging = (async () => {
      for (; !isDone; await sleep(20))
        slowestMs = Math.max(
          slowestMs,
          1000 * (await timed(async () => (await fetch(`${url}/healthz`)).text())).seconds,
        );
    })();
    const { value, seconds } = await timed(work).finally(() => (isDone = true));
    await pinging;
    steps.push({ step: name, seconds: seconds.toFixed(1), "slowest ping ms": Math.round(slowestMs) });
    return value;
  }
  console.log(
    JSON.stringify(
      await step(`upload, store and match ${rows.length.toLocaleString("en")} movements`, () => report(rows)),
    ),
  );
  const lastWeek = rows.filter((row) => row > addDays(SEASON.lastDate, -6)).map((row) => row.replace(/320$/, "321"));
  await step("correct one week of them", () => report(lastWeek));
  await step("read a page of usage", () =>
    readPeriod(coordinator, periodId, "usageCounts { status count } usage { nodes { summary } }"),
  );
  const { id } = await step("open the next season", () => must(coordinator, "openNextSeason", { periodId }, "id"));
  await step("send its historics", () => must(coordinator, "sendHistorics", { periodId: id }));
  await step("submit the largest airline's", () =>
    must(coordinator, "submitHistorics", { periodId: id, airline: "ZZ" }),
  );
  const counts = "historicCounts { status requested count } historics { nodes { explanation } }";
  console.log(
    JSON.stringify((await step("read a page of historics", () => readPeriod(coordinator, id, counts))).historicCounts),
  );
  printTable(`A season of ${(7 * problem.requests.length).toLocaleString("en")} series`, steps);
}

export async function run(): Promise<void> {
  const dataDir = mkdtempSync(join(tmpdir(), "slotwright-seasons-"));
  const server = await spawnServer(["--no-web", "--data-dir", dataDir]);
  const db = openDatabase(findEmbeddedPostgres(dataDir)!.url);
  try {
    await measure(await new People(db.prisma, server.url).administrator(), server.url);
  } finally {
    await db.close();
    await server.stop();
    rmSync(dataDir, { recursive: true });
  }
}
