import { serialize } from "node:v8";
import { globalId, tryLocalId } from "#apps/api/platform/index.ts";
import { performImportJob } from "#libs/coordination/imports/index.ts";
import { ROWS_PER_STATEMENT } from "#libs/coordination/requests/store/write.ts";
import { withConnection } from "#libs/db/index.ts";
import {
  type Client,
  createPeriod,
  killProcesses,
  must,
  PROBLEM,
  Season,
  send,
  spawnWorker,
  sql,
  upload,
  useParties,
  waitFor,
  WEEK,
} from "#test/support/index.ts";

const parties = useParties();
afterEach(killProcesses);

const DATES = `${WEEK.firstDate},${WEEK.lastDate},${WEEK.days}`;
const JOB = `id stage storedCount requestCount
  result { ... on ImportSummary { added period { name } } ... on Refusal { code message problems ${PROBLEM} } }`;

function requests(count: number, airline = "CZ", time = "10:00") {
  const rows = Array.from({ length: count }, (_, n) => `R${n},${airline},${n + 1},CAN,arrival,${time},${DATES}`);
  return upload("requests.csv", ["id,airline,flight,airport,kind,time,first_date,last_date,days", ...rows].join("\n"));
}

function caseOf(name: string, table: object) {
  const columns = "airport,kind,window_minutes,first_date,last_date,days,from,to,limit";
  return {
    input: { name, files: [table, upload("capacities.csv", `${columns}\nCAN,total,15,${DATES},00:00,23:55,5`)] },
  };
}

const readJob = (client: Client, id: string) => send(client, "importJob", { id }, JOB);
const ended = (client: Client, id: string) => waitFor(async () => (await readJob(client, id)).result);
const rowOf = (id: string) =>
  parties.server.prisma.importJob.findUniqueOrThrow({ where: { id: tryLocalId("ImportJob", id) } });

test("a job shows its progress, outlives its worker on a server with none, and acts once", async () => {
  const { coordinator, server } = parties;
  const count = ROWS_PER_STATEMENT + 1;
  const args = { ...caseOf("Large", requests(count)), idempotencyKey: "large" };
  const victim = await spawnWorker([], { DATABASE_URL: server.databaseUrl });

  const id = await withConnection(server.databaseUrl, async (client) => {
    // A case's capacity is stored after its requests.
    await client.query(`BEGIN; LOCK "CapacityDeclaration"`);
    const job = await must(coordinator, "startCaseImport", args, JOB);
    expect(job).toMatchObject({ stage: "QUEUED", result: null });
    await waitFor(async () => (await readJob(coordinator, job.id)).storedCount === count);
    expect(await readJob(coordinator, job.id)).toMatchObject({ stage: "STORING", requestCount: count, result: null });
    expect(await server.prisma.request.count()).toBe(0);
    expect((await victim.stop("SIGKILL")).stderr).toContain("import started");
    return job.id;
  });

  expect(await ended(coordinator, id)).toEqual({ added: count, period: { name: "Large" } });
  expect(await rowOf(id)).toMatchObject({ attempts: 2, task: null });
  expect(await must(coordinator, "startCaseImport", args, "id")).toEqual({ id });
  expect([await server.prisma.period.count(), await server.prisma.request.count()]).toEqual([1, count]);
  expect(await server.prisma.$queryRaw`SELECT reltuples::int FROM pg_class WHERE relname = 'Request'`).toEqual([
    { reltuples: count },
  ]);
});

test("a job whose import was stored just before its worker died is not stored again", async () => {
  const { cz, server } = parties;
  const season = await Season.open(parties);
  const input = { periodId: season.id, files: [requests(3)] };
  const { id } = await must(cz, "startScheduleImport", { input }, "id");
  const { id: jobId } = await rowOf(id);
  const files = input.files.map(({ name, content }) => ({ name, bytes: Buffer.from(content, "base64") }));
  const task = serialize({
    kind: "schedule",
    input: { periodId: tryLocalId("Period", season.id), files, options: {} },
  });
  await server.prisma.importJob.update({ where: { id: jobId }, data: { stage: "storing", task } });
  await performImportJob(server.services, jobId);
  expect(await ended(cz, id)).toMatchObject({ added: 3 });
});

test("a job fails with the problems that the mutation gives, in a thread as on the event loop", async () => {
  const { coordinator } = parties;
  for (const count of [2, 3000]) {
    const args = caseOf("Faulty", requests(count, "CZ", "25:61"));
    const { code, message, problems } = await send(coordinator, "importCase", args);
    expect(problems[1]).toMatchObject({ file: "requests.csv", row: 3, field: "time" });
    const { id } = await must(coordinator, "startCaseImport", args, "id");
    expect(await ended(coordinator, id)).toMatchObject({ code, message, problems });
  }
});

test("a user has five unfinished jobs at most, and one that has lost three workers fails", async () => {
  const { mu, server } = parties;
  const season = await Season.open(parties);
  const start = () =>
    send(mu, "startScheduleImport", { input: { periodId: season.id, files: [requests(1, "MU")] } }, "id");
  const { id } = await start();
  const waiting = { userId: (await rowOf(id)).userId, attempts: 3, dueAt: new Date(Date.now() + 3_600_000) };
  await server.prisma.importJob.createMany({ data: Array(4).fill(waiting) });
  expect(await start()).toHaveProperty("id");
  const last = await server.prisma.importJob.create({ data: waiting });
  expect(await start()).toMatchObject({ code: "LIMIT_EXCEEDED" });

  await server.prisma.importJob.update({ where: { id: last.id }, data: { dueAt: new Date(0) } });
  expect((await ended(mu, globalId("ImportJob", last.id))).message).toContain("3 workers died");
});

test("the coordinator's import of one airline's schedule holds up no other airline", async () => {
  const { coordinator, server } = parties;
  const season = await Season.open(parties);
  await withConnection(server.databaseUrl, async (client) => {
    // It stops where it would store CZ's first request.
    await client.query(`BEGIN; SELECT FROM "Airline" WHERE designator = 'CZ' FOR UPDATE`);
    const importing = must(
      coordinator,
      "importSchedule",
      { input: { periodId: season.id, files: [requests(2)] } },
      "added",
    );
    await waitFor(
      async () =>
        (await client.query("SELECT FROM pg_locks WHERE pg_backend_pid() = ANY (pg_blocking_pids(pid))")).rowCount,
    );
    await season.depart("MU1", "08:00");
    await client.query("ROLLBACK");
    expect(await importing).toEqual({ added: 2 });
  });
});

test("a job whose author loses the right while it waits for a lock does nothing", async () => {
  const [{ id: periodId }, { server }] = [await Season.open(parties), parties];
  const author = await server.people.airline(["Q7"]);
  const waiting = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'";
  let started;
  await withConnection(server.databaseUrl, async (other) => {
    await other.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [`period ${tryLocalId("Period", periodId)}`]);
    started = must(author, "startScheduleImport", { input: { periodId, files: [requests(2, "Q7")] } }, JOB);
    await waitFor(async () => (await sql(server.databaseUrl, waiting)).length > 0);
    await server.prisma.member.updateMany({ where: { userId: author.userId }, data: { role: "read_only" } });
  });
  expect(await started).toMatchObject({ result: { code: "FORBIDDEN" } });
  expect(await server.prisma.request.count({ where: { airline: "Q7" } })).toBe(0);
});

test("a case that is being imported holds up no work on other airports and airlines", async () => {
  const { coordinator, server } = parties;
  const stalled = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'";
  let imported;
  await withConnection(server.databaseUrl, async (other) => {
    await other.query(`BEGIN; LOCK "CapacityDeclaration" IN SHARE MODE`);
    imported = must(coordinator, "importCase", caseOf("Slow", requests(2, "R7")), "name");
    await waitFor(async () => (await sql(server.databaseUrl, stalled)).length > 0);
    await createPeriod(coordinator, { airports: ["LHR"] });
    const input = { name: "New Air", kind: "AIRLINE", designators: ["S7"] };
    await must(await server.people.administrator(), "createOrganisation", { input });
  });
  expect(await imported).toEqual({ name: "Slow" });
});
