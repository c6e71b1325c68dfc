import { countWorkers } from "#apps/worker/queue-upkeep.ts";
import {
  hardProblem,
  importProblem,
  killProcesses,
  must,
  type Person,
  readRun,
  runEnded,
  smallProblem,
  spawnWorker,
  startServer,
  type TestServer,
  waitFor,
} from "#test/support/index.ts";

const TAUS = [0, 1, 2, 5, 10];
const POINTS = "points { tau isKnee figures { objective } proof { lowerBound } }";
let server: TestServer;
let administrator: Person;

beforeAll(async () => {
  server = await startServer();
  administrator = await server.people.administrator();
});
afterEach(killProcesses);
afterAll(() => server.stop());

async function twoWorkers() {
  const workers = await Promise.all([1, 2].map(() => spawnWorker([], { DATABASE_URL: server.databaseUrl })));
  await waitFor(async () => (await countWorkers(server.services.db)) === 2);
  const leads = ({ stderr }) => stderr.includes("run started");
  return () =>
    waitFor(() => workers.some(leads) && { leader: workers.find(leads)!, helper: workers.find((one) => !leads(one))! });
}

const queueSweep = async (problem, options) =>
  (
    await must(
      administrator,
      "sweep",
      { input: { periodId: await importProblem(administrator, problem), taus: TAUS, options } },
      "id",
    )
  ).id;

test("two workers share a sweep, and one alone repeats it with the same points", async () => {
  const roles = await twoWorkers();
  const id = await queueSweep(smallProblem(), { gap: 0.05 });
  expect(await runEnded(administrator, id)).toMatchObject({ status: "SUCCEEDED" });
  const { points } = await readRun(administrator, id, POINTS);
  expect(points.map(({ tau }) => tau)).toEqual(TAUS);
  const { helper } = await roles();
  expect(helper.stderr).toContain('"stretch":2,"msg":"stretch started"');

  await helper.stop();
  const repeat = await must(administrator, "repeatRun", { id }, "id");
  await runEnded(administrator, repeat.id);
  expect(await readRun(administrator, repeat.id, POINTS)).toEqual({ points });
});

test("the stretch of a killed helper is solved by the worker that has the run, and a stop keeps what is solved", async () => {
  const roles = await twoWorkers();
  const id = await queueSweep(hardProblem(), { gap: 0, timeLimitSeconds: 1 });
  const { leader, helper } = await roles();
  await waitFor(() => helper.stderr.includes("stretch started"), 60_000);
  await helper.stop("SIGKILL");
  await waitFor(() => leader.stderr.includes('"stretch":2'), 60_000);
  await must(administrator, "cancelRun", { id, keepBest: true });
  expect(await runEnded(administrator, id)).toMatchObject({ status: "SUCCEEDED" });
  const { points } = await readRun(administrator, id, POINTS);
  expect(points.map(({ tau }) => tau).slice(0, 4)).toEqual(TAUS.slice(0, 4));
});
