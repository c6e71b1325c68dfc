import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cliFailure, cliJson, cliOutput, csvRows } from "#test/support/cli.ts";
import { scratchFolder } from "#test/support/files.ts";
import { killProcesses, runCli } from "#test/support/processes.ts";

const folder = scratchFolder();
const path = (name: string) => join(folder, name);
const [CASE, ALLOCATION] = [path("case"), path("allocation.csv")];
const QUICKLY = ["--gap", "0.1"];

function file(name: string, ...lines: string[]): string {
  writeFileSync(path(name), lines.join("\n"));
  return path(name);
}

let solved: Record<string, number>;

beforeAll(async () => {
  await cliOutput(["generate", CASE, "--series", "150", "--airports", "CAN", "--days", "1", "--scenarios", "3"]);
  solved = await cliJson([
    "solve",
    CASE,
    "--tau",
    "5",
    ...QUICKLY,
    "--out",
    ALLOCATION,
    "--write-model",
    path("model.lp"),
  ]);
});
afterAll(killProcesses);

test("generate marks its case as simulated, and does not write over one", async () => {
  expect(readFileSync(join(CASE, "SIMULATED.md"), "utf8")).toContain("A simulated case: 150 requests at CAN");
  expect(await cliFailure(["generate", CASE])).toContain("--force");
});

test("solve reports what check finds in its file, with a reason for every move", async () => {
  const { objective, discrepancy, worstCaseConflicts, rejected, delayMinutes, lowerBound } = solved;
  expect(solved).toMatchObject({
    tau: 5,
    status: expect.stringMatching(/optimal|within_gap/),
    stalled: false,
    seconds: expect.any(Number),
  });
  expect(solved.gap).toBeCloseTo(1 - lowerBound / objective);
  expect(await cliJson(["check", CASE, ALLOCATION, "--tau", "5"])).toMatchObject({
    feasible: true,
    objective,
    discrepancy,
    worstCaseConflicts,
    rejected,
    delayMinutes,
  });
  const rows = csvRows(ALLOCATION);
  expect(Object.keys(rows[0]).slice(0, 4)).toEqual(["id", "status", "time", "shift_minutes"]);
  expect(rows.filter(({ reason, explanation }) => reason && explanation)).toHaveLength(solved.moved + rejected);
  expect(readFileSync(path("model.lp"), "utf8")).toMatch(/Minimize[^]+Subject To[^]+End\n$/);
});

test("solve and check name an advisory limit that an allocation is over, and pass it", async () => {
  cpSync(CASE, path("advised"), { recursive: true });
  const [{ first_date: date }] = csvRows(join(CASE, "capacities.csv"));
  const header = "name,airport,kind,first_date,last_date,days,from,to,per,limit,enforce";
  file("advised/quotas.csv", header, `Day,CAN,total,${date},${date},1234567,00:00,23:55,period,9,advisory`);
  const line = /Over advisory limits +The advisory quota "Day" at CAN counts \d+ movements/;
  expect(await cliOutput(["check", path("advised"), ALLOCATION])).toMatch(line);
  expect(await cliOutput(["solve", path("advised"), "--gap", "0.5"])).toMatch(line);
});

test("check passes a crowded schedule as requested, and fails it as an allocation", async () => {
  expect(await cliOutput(["check", CASE])).toMatch(/Declared conflicts +[1-9]/);
  const unmoved = file(
    "unmoved.csv",
    "id,status,time,shift_minutes",
    ...csvRows(ALLOCATION).map(({ id }) => `${id},allocated,,0`),
  );
  const { code, stdout, stderr } = await runCli(["check", CASE, unmoved, "--json"]);
  expect([code, JSON.parse(stdout).feasible]).toEqual([1, false]);
  expect(stderr).toMatch(/CAN has \d+ \w+ in .*, and the limit is/);
});

test("the rules' flags reach the solver", async () => {
  const [first] = csvRows(ALLOCATION);
  const rules = [
    "--pins",
    file("pins.csv", "id,status", `${first.id},rejected`),
    "--replan",
    ALLOCATION,
    "--max-shift",
    "20",
  ];
  const report = await cliJson(["solve", CASE, ...QUICKLY, ...rules, "--fairness", "2", "--out", path("ruled.csv")]);
  const rows = csvRows(path("ruled.csv"));
  expect(report).toMatchObject({ fairness: { met: expect.any(Boolean) } });
  expect(report.replanCost).toBeGreaterThan(0);
  expect(rows[0]).toMatchObject({ status: "rejected", reason: "pin" });
  expect(Math.max(...rows.map((row) => Math.abs(Number(row.shift_minutes))))).toBeLessThanOrEqual(20);
});

test("pins that clash are named, and nothing is written", async () => {
  const pins = file("clash.csv", "id,shift_minutes", ...csvRows(ALLOCATION).map(({ id }) => `${id},0`));
  expect(await cliFailure(["solve", CASE, "--pins", pins, "--out", path("none.csv")])).toMatch(
    /These \d pins cannot all be kept: SIM/,
  );
  expect(existsSync(path("none.csv"))).toBe(false);
});

test("sweep prints one solve result for each tau, and writes their allocations", async () => {
  const { points } = await cliJson(["sweep", CASE, "--tau", "0..10:5", ...QUICKLY, "--out-dir", path("points")]);
  expect(points).toMatchObject([{ tau: 0, gain: 0 }, { tau: 5 }, { tau: 10 }]);
  expect(Object.keys(points[1])).toEqual([...Object.keys(solved), "gain", "isKnee"]);
  expect(csvRows(path("points/tau-10.csv")).filter(({ status }) => status === "rejected")).toHaveLength(
    points[2].rejected,
  );
});

test("scenarios come from a seed, and an allocation is replayed against them beside tau = 0", async () => {
  await cliOutput(["scenarios", "simulate", CASE, "--count", "4", "--seed", "9", "--out", path("days.csv")]);
  const { allocation, baseline } = await cliJson(["replay", CASE, ALLOCATION, "--scenarios", path("days.csv")]);
  expect([allocation.days.length, baseline.days.length, allocation.rejected]).toEqual([4, 4, solved.rejected]);
  expect(baseline.meanDelayMinutes).toBeGreaterThan(0);
});

test("scenarios come from weather under edited rules, and a replay leaves those days out", async () => {
  const history = file(
    "weather.csv",
    "airport,time,visibility_m,wind_kt",
    ...[40, 25, 5].map((knots, day) => `CAN,2020-01-0${day + 1}T01:00Z,300,${knots}`),
  );
  const rules = ["--utc-offset", "+08:00", "--visibility", "none", "--wind", "20:75,30:40"];
  const stormy = path("stormy");
  cpSync(CASE, stormy, { recursive: true });
  await cliOutput([
    "scenarios",
    "weather",
    CASE,
    history,
    ...rules,
    "--count",
    "1",
    "--out",
    join(stormy, "scenarios.csv"),
  ]);
  expect(csvRows(join(stormy, "scenarios.csv"))).toMatchObject([
    { scenario: "2020-01-01", from: "09:00", to: "09:55", limit: "40%" },
  ]);
  const { allocation } = await cliJson([
    "replay",
    stormy,
    ALLOCATION,
    "--weather",
    history,
    ...rules,
    "--baseline",
    ALLOCATION,
  ]);
  expect(allocation.days).toMatchObject([{ scenario: "2020-01-02" }, { scenario: "2020-01-03", delayMinutes: 0 }]);
});

test.each([
  [["solve"], "either a case folder, or --server and --period"],
  [["solve", path("missing")], "no such folder"],
  [["solve", CASE, "--tau", "-1"], "--tau"],
  [["solve", CASE, "--move-cost", "3"], "needs --replan"],
  [["solve", CASE, "--out", path("missing/out.csv")], "its folder does not exist"],
])("a mistake gets a plain message (%#)", async (args, message) => {
  expect(await cliFailure(args)).toContain(message);
});
