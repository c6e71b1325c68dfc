import {
  hardProblem,
  importProblem,
  killProcesses,
  must,
  type Person,
  queueSolve,
  runEnded,
  runSolving,
  spawnWorker,
  sql,
  startServer,
  type TestServer,
  waitFor,
} from "#test/support/index.ts";

const ENDLESS = { gap: 0, timeLimitSeconds: 100 };
let server: TestServer;
let administrator: Person;
let periodId: string;

beforeAll(async () => {
  server = await startServer();
  administrator = await server.people.administrator();
  periodId = await importProblem(administrator, hardProblem());
});
afterEach(killProcesses);
afterAll(() => server.stop());

const worker = (env = {}) => spawnWorker([], { DATABASE_URL: server.databaseUrl, ...env });
const lastRun = () =>
  server.prisma.run.findFirstOrThrow({ orderBy: { createdAt: "desc" }, include: { versions: true } });
const changeLastRun = async (data: object) => server.prisma.run.update({ where: { id: (await lastRun()).id }, data });
const queueIsEmpty = () =>
  waitFor(async () => (await sql(server.databaseUrl, "SELECT FROM graphile_worker.jobs")).length === 0);

async function keepBest(id: string) {
  await must(administrator, "cancelRun", { id, keepBest: true });
  return runEnded(administrator, id);
}

test("after kill -9 mid-solve another worker takes the run, and one version results", async () => {
  const workers = await Promise.all([worker(), worker()]);
  const runId = await queueSolve(administrator, periodId, ENDLESS);
  await runSolving(administrator, runId);
  const [victim, ...others] = workers.filter(({ stderr }) => stderr.includes("run started"));
  expect(others).toEqual([]);

  await victim.stop("SIGKILL");
  // Left alone, the queue would hold a dead worker's job for four hours.
  await waitFor(async () => (await lastRun()).attempts === 2, 30_000);
  expect(await keepBest(runId)).toMatchObject({ status: "SUCCEEDED" });
  await queueIsEmpty();
  expect((await lastRun()).versions).toHaveLength(1);
});

test("SIGTERM hands a long run back without counting the attempt, and lets a short one finish", async () => {
  const hasty = await worker({ SLOTWRIGHT_DRAIN_SECONDS: "0" });
  const runId = await queueSolve(administrator, periodId, ENDLESS);
  await runSolving(administrator, runId);
  expect(await hasty.stop()).toMatchObject({ code: 0 });
  expect(await lastRun()).toMatchObject({ status: "queued", attempts: 0 });

  const patient = await worker({ SLOTWRIGHT_DRAIN_SECONDS: "100" });
  await runSolving(administrator, runId);
  const exit = patient.stop();
  await waitFor(() => patient.stderr.includes("stopping"));
  expect(await keepBest(runId)).toMatchObject({ status: "SUCCEEDED" });
  expect(await exit).toMatchObject({ code: 0 });
});

test("a thread that runs out of memory fails its run with the reason, once", async () => {
  await worker({ SLOTWRIGHT_SOLVER_MEMORY_MB: "16" });
  const run = await runEnded(administrator, await queueSolve(administrator, periodId, ENDLESS));
  expect(run).toMatchObject({ status: "FAILED", failure: expect.stringContaining("ran out of memory"), version: null });
  await queueIsEmpty();
  expect(await lastRun()).toMatchObject({ attempts: 1 });
});

test("a thread that throws fails its run once, a run that kills workers is given up, and the worker goes on", async () => {
  const throwing = await queueSolve(administrator, periodId);
  // The API would never store this.
  await changeLastRun({ rules: { maxShiftMinutes: -1 } });
  const deadly = await queueSolve(administrator, periodId);
  await changeLastRun({ status: "running", attempts: 3 });
  const sound = await queueSolve(administrator, periodId);
  await worker();

  expect(await runEnded(administrator, throwing)).toMatchObject({
    status: "FAILED",
    failure: expect.stringMatching(/^The solver failed: The cap on shifts/),
  });
  expect(await runEnded(administrator, deadly)).toMatchObject({
    status: "FAILED",
    failure: expect.stringContaining("3 workers died"),
  });
  expect(await runEnded(administrator, sound)).toMatchObject({ status: "SUCCEEDED" });
  await queueIsEmpty();
});

test("a run that outlasts the queue's four hours keeps its job", async () => {
  await worker();
  const runId = await queueSolve(administrator, periodId, ENDLESS);
  await runSolving(administrator, runId);
  await sql(server.databaseUrl, "UPDATE graphile_worker._private_jobs SET locked_at = now() - interval '239 minutes'");
  const fresh = "SELECT FROM graphile_worker.jobs WHERE locked_at > now() - interval '1 hour'";
  await waitFor(async () => (await sql(server.databaseUrl, fresh)).length === 1);
  expect(await keepBest(runId)).toMatchObject({ status: "SUCCEEDED" });
  expect(await lastRun()).toMatchObject({ attempts: 1 });
});

test("a worker whose run another has taken over leaves it to that one", async () => {
  const first = await worker();
  const runId = await queueSolve(administrator, periodId, ENDLESS);
  await runSolving(administrator, runId);
  await sql(server.databaseUrl, "UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL");
  await worker();
  await waitFor(() => first.stderr.includes("run taken over"));
  expect(await keepBest(runId)).toMatchObject({ status: "SUCCEEDED" });
  expect(await lastRun()).toMatchObject({ attempts: 2, versions: [expect.anything()] });
});
