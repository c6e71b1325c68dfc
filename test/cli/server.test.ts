import { appendFileSync, cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeCaseFolder } from "#libs/formats/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { cliFailure, cliJson, cliOutput, csvRows } from "#test/support/cli.ts";
import { createDatabase } from "#test/support/database.ts";
import { scratchFolder } from "#test/support/files.ts";
import { killProcesses, spawnServer } from "#test/support/processes.ts";

const folder = scratchFolder();
const path = (name: string) => join(folder, name);
const CASE = path("case");
// The case has priority classes, which a server serves in order even unasked.
const SEARCH = ["--tau", "7", "--gap", "0.1", "--seed", "3", "--priorities", "changes-first"];

let database: { DATABASE_URL: string };
let server: Awaited<ReturnType<typeof spawnServer>>;
let key: { SLOTWRIGHT_API_KEY: string };
let periodId: string;

const period = () => ["--server", server.url, "--period", periodId];

beforeAll(async () => {
  await writeCaseFolder(CASE, generateProblem({ series: 200, airports: 2, days: 2, scenarios: 3 }));
  database = { DATABASE_URL: await createDatabase() };
  server = await spawnServer(["--no-web"], database);
  key = { SLOTWRIGHT_API_KEY: (await cliOutput(["admin", "key"], database)).trim() };
  ({ periodId } = await cliJson(["import", CASE, "--server", server.url, "--utc-offset", "+08:00"], key));
});
afterAll(killProcesses);

test("a case is imported and solved as it is locally, and exports the same after kill -9", async () => {
  const [remote, local] = await Promise.all([
    cliJson(["solve", ...period(), ...SEARCH, "--out", path("solved.csv")], key),
    cliJson(["solve", CASE, ...SEARCH]),
  ]);
  expect(remote).toEqual({ ...local, version: 1, seconds: expect.any(Number) });

  await server.stop("SIGKILL");
  server = await spawnServer(["--no-web"], database);
  await cliOutput(
    ["export", ...period(), "--version", "1", "--out", path("exported.csv"), "--case", path("fetched")],
    key,
  );
  expect(csvRows(path("exported.csv"))).toEqual(csvRows(path("solved.csv")));
  for (const folder of [CASE, path("fetched")]) {
    const checked = await cliJson(["check", folder, path("exported.csv"), "--tau", "7"]);
    expect(checked).toMatchObject({ feasible: true, objective: remote.objective });
  }
  expect(await cliFailure(["export", ...period(), "--case", path("fetched")], key)).toContain("already has");

  const replanned = await cliJson(["solve", ...period(), ...SEARCH, "--replan", "1", "--move-cost", "1000"], key);
  expect(replanned).toMatchObject({ version: 2, replanCost: 0 });
});

test("the guidelines' flags reach a server's solve", async () => {
  const flags = [...SEARCH, "--rules", "guidelines", "--max-ground-time-growth", "10"];
  const [remote, local] = await Promise.all([
    cliJson(["solve", ...period(), ...flags], key),
    cliJson(["solve", CASE, ...flags]),
  ]);
  expect(remote).toEqual({ ...local, version: expect.any(Number), seconds: expect.any(Number) });
});

test("an import lists every bad row at once, by file, row and field", async () => {
  cpSync(CASE, path("bad"), { recursive: true });
  const spoil = (name: string, row: number, column: number, text: string) => {
    const rows = readFileSync(path(`bad/${name}`), "utf8")
      .split("\n")
      .map((line) => line.split(","));
    rows[row - 1][column] = text;
    writeFileSync(path(`bad/${name}`), rows.join("\n"));
  };
  spoil("requests.csv", 3, 6, "25:99");
  spoil("requests.csv", 9, 4, "sideways");
  spoil("capacities.csv", 2, 9, "many");
  const places = (await cliFailure(["import", path("bad"), "--server", server.url], key)).match(
    /\w+\.csv, row \d+, \w+/g,
  );
  expect(places).toEqual(["requests.csv, row 3, time", "requests.csv, row 9, kind", "capacities.csv, row 2, limit"]);
});

test("a dry run lists the warnings, and makes no period", async () => {
  cpSync(CASE, path("doubtful"), { recursive: true });
  appendFileSync(path("doubtful/scenarios.csv"), "Far,LHR,,,2027-03-29,2027-03-30,12,08:00,09:00,50%\n");
  const preview = await cliJson(["import", path("doubtful"), "--server", server.url, "--dry-run"], key);
  expect(preview).toMatchObject({ requests: 200, warnings: [{ file: "scenarios.csv", field: "airport" }] });
  expect(preview).not.toHaveProperty("periodId");
});

test("a missing or wrong key, period or version is named", async () => {
  const exporting = (version: string) => ["export", ...period(), "--version", version];
  expect(await cliFailure(exporting("1"))).toContain("Set SLOTWRIGHT_API_KEY");
  expect(await cliFailure(exporting("1"), { SLOTWRIGHT_API_KEY: "wrong" })).toContain("does not accept the key");
  expect(await cliFailure(["export", ...period()], key)).toContain("Give --version");
  expect(await cliFailure(exporting("99"), key)).toContain("no version 99");
  expect(await cliFailure([...exporting("1"), "--period", "nothing"], key)).toContain('no period "nothing"');
});

test("a server that has stopped is named", async () => {
  await server.stop();
  expect(await cliFailure(["export", ...period(), "--version", "1"], key)).toContain(`${server.url} cannot be reached`);
});
