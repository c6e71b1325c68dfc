// Deadline day: airlines submit and read through one server and its embedded PostgreSQL, while its worker solves.
import { PACKAGE_ROOT } from "#libs/runtime/index.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import { Client } from "#test/support/client.ts";
import { importProblem } from "#test/support/periods.ts";
import { queueSolve, readRun, runEnded } from "#test/support/runs.ts";
import { must } from "#test/support/send.ts";
import { waitFor } from "#test/support/wait.ts";
import { BASELINE_COMMIT, withBaseline } from "./load/baseline.ts";
import { type Deployment, withDeployment } from "./load/deployment.ts";
import { drive, type Pace } from "./load/drive.ts";
import { CLIENTS, openSeason, type Setting } from "./load/season.ts";
import { type BenchOptions, printTable } from "./support.ts";

type Row = Record<string, string | number>;

const PAPER_SIZE = { series: 3317, airports: 3, versions: 0 };
const PUBLISHED = { ...PAPER_SIZE, versions: 1, published: true };
const COMPARED: Setting = { ...PAPER_SIZE, name: "3,317 series" };
const AFTER_PUBLICATION: readonly Setting[] = [
  { ...PUBLISHED, name: "3,317 series, published" },
  { ...PUBLISHED, name: "3,317 series, published, confirming at once", autoConfirm: true },
];
const LARGER: readonly Setting[] = [
  { name: "33,170 series", series: 33_170, airports: 30, versions: 0 },
  { ...PAPER_SIZE, name: "3,317 series, 200 versions", versions: 200 },
];
const WARM_UP: Pace = { seconds: 5, intervalMs: 2000 };
const EVERY_SECOND: Pace = { seconds: 60, intervalMs: 1000 };
const WITHOUT_PAUSE: Pace = { seconds: 15 };
const SEASON_DAYS = 210;

async function measure(deployment: Deployment, setting: Setting, code: string): Promise<Row[]> {
  const coordinator = new Client(deployment.url, { authorization: `Bearer ${await deployment.newKey()}` });
  const planners = await openSeason(deployment, coordinator, setting);
  const rows: Row[] = [];
  async function add(load: string, pace: Pace): Promise<void> {
    rows.push({ code, data: setting.name, load, ...(await drive(deployment, planners, pace)) });
  }

  // A week can be proven optimal before the clients are done. A whole season cannot.
  const seasonId = await importProblem(coordinator, generateProblem({ days: SEASON_DAYS }), "Whole season");
  const runId = await queueSolve(coordinator, seasonId, { gap: 0, timeLimitSeconds: 600 });
  await waitFor(async () => (await readRun(coordinator, runId)).progress);
  await drive(deployment, planners, WARM_UP);
  await add("one a second, beside a solve", EVERY_SECOND);
  await add("without pause, beside a solve", WITHOUT_PAUSE);
  const { status } = await readRun(coordinator, runId);
  if (status !== "RUNNING") throw new Error(`The solve was to run throughout, but is ${status}.`);

  await must(coordinator, "cancelRun", { id: runId });
  await runEnded(coordinator, runId);
  await add("without pause, no solve", WITHOUT_PAUSE);
  return rows;
}

function ratios(before: readonly Row[], today: readonly Row[]): Row[] {
  const cpuMs = (row: Row): number => Number(row["API ms a call"]) + Number(row["PostgreSQL ms a call"]);
  return before.slice(1).map((old) => {
    const now = today.find(({ load }) => load === old.load)!;
    return {
      load: old.load,
      [`calls/s at ${BASELINE_COMMIT}`]: old["calls/s"],
      "calls/s today": now["calls/s"],
      "times as many": (Number(now["calls/s"]) / Number(old["calls/s"])).toFixed(2),
      "times less processor time a call": (cpuMs(old) / cpuMs(now)).toFixed(2),
    };
  });
}

export async function run({ full, baselineDir }: BenchOptions): Promise<void> {
  const at = (root: string, code: string, setting: Setting): Promise<Row[]> =>
    withDeployment(root, (deployment) => measure(deployment, setting, code));
  const before = await withBaseline(baselineDir, (root) => at(root, BASELINE_COMMIT, COMPARED));
  const today = await at(PACKAGE_ROOT, "today", COMPARED);
  const others = [];
  for (const setting of [...AFTER_PUBLICATION, ...(full ? LARGER : [])])
    others.push(...(await at(PACKAGE_ROOT, "today", setting)));
  printTable(`Deadline day: ${CLIENTS} clients submit (30%) and read`, [...before, ...today, ...others]);
  printTable(`At saturation, beside commit ${BASELINE_COMMIT}`, ratios(before, today));
}
