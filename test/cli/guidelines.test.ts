import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cliFailure, cliJson, csvRows } from "#test/support/cli.ts";
import { scratchFolder } from "#test/support/files.ts";
import { killProcesses, runCli } from "#test/support/processes.ts";

const folder = scratchFolder();
const [CASE, ALLOCATION] = [join(folder, "case"), join(folder, "allocation.csv")];
const GUIDELINES = ["--rules", "guidelines"];
const DATES = "2027-03-29,2027-03-29,1";

beforeAll(() => {
  mkdirSync(CASE);
  const write = (name: string, ...lines: string[]) => writeFileSync(join(CASE, name), lines.join("\n"));
  write(
    "requests.csv",
    "id,airline,flight,airport,kind,other_airport,time,first_date,last_date,days",
    `A,TP,1,LIS,arrival,OPO,07:00,${DATES}`,
    `D,TP,2,LIS,departure,OPO,08:00,${DATES}`,
  );
  write("links.csv", "from,to,day_offset,min_minutes,max_minutes", "A,D,0,45,");
  write(
    "capacities.csv",
    "airport,kind,window_minutes,step_minutes,first_date,last_date,days,from,to,limit",
    `LIS,departure,5,5,${DATES},00:00,17:55,0`,
  );
});
afterAll(killProcesses);

test("solve places what the paper's rules reject, and check holds it to the limit on ground time", async () => {
  expect(await cliJson(["solve", CASE])).toMatchObject({ rejected: 2 });
  const longer = [...GUIDELINES, "--max-ground-time-growth", "60"];
  expect(await cliJson(["solve", CASE, ...longer, "--out", ALLOCATION])).toMatchObject({ rejected: 0, objective: 228 });
  expect(csvRows(ALLOCATION).map(({ time }) => time)).toEqual(["16:00", "18:00"]);
  expect(await cliJson(["check", CASE, ALLOCATION, ...longer])).toMatchObject({
    feasible: true,
    guidelineBreaches: [],
  });
  const { code, stderr } = await runCli(["check", CASE, ALLOCATION, ...GUIDELINES]);
  expect([code, stderr]).toEqual([1, expect.stringContaining("from A to D grows by 60 minutes, and may grow by 30")]);
});

test("flags that the rules in use cannot honour are refused", async () => {
  expect(await cliFailure(["sweep", CASE, "--max-ground-time-growth", "60"])).toContain("needs --rules guidelines");
  expect(await cliFailure(["solve", CASE, ...GUIDELINES, "--write-model", join(folder, "model.lp")])).toContain(
    "--rules paper",
  );
});
