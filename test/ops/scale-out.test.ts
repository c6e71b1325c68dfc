import { migrate } from "#libs/db/index.ts";
import { readMigrations } from "#libs/db/migrations.ts";
import { generateProblem } from "#libs/simulation/index.ts";
import {
  createDatabase,
  importProblem,
  must,
  queueSolve,
  runEnded,
  smallProblem,
  startServer,
  type TestServer,
} from "#test/support/index.ts";

const CHANGES = "subscription ($id: ID!) { periodChanged(periodId: $id) { topic } }";
let first: TestServer;
let second: TestServer;

beforeAll(async () => {
  first = await startServer();
  second = await startServer({ databaseUrl: first.databaseUrl });
});
afterAll(() => Promise.all([first.stop(), second.stop()]));

test("concurrent starts apply each migration once", async () => {
  const url = await createDatabase({ migrated: false });
  const applied = await Promise.all([migrate(url), migrate(url), migrate(url), migrate(url)]);
  expect(applied.flat()).toEqual(readMigrations().map(({ name }) => name));
});

test("removing a member or revoking a key on one server ends their subscriptions on another, and nobody else's", async () => {
  const leaver = await first.people.coordinator(["CAN", "SZX", "SYX"]);
  const [keyHolder, stayer] = [
    await first.people.member(leaver.organisationId),
    await first.people.member(leaver.organisationId),
  ];
  const id = await importProblem(stayer, smallProblem());
  const [left, revoked, staying] = await Promise.all(
    [leaver, keyHolder, stayer].map((who) => who.at(second.url).subscribe(CHANGES, { id })),
  );

  const [membership] = (await leaver.query("{ viewer { memberships { id } } }")).viewer.memberships;
  const [key] = (await keyHolder.query("{ viewer { apiKeys { id } } }")).viewer.apiKeys;
  await must(stayer, "removeMember", membership);
  await must(keyHolder, "revokeApiKey", key);
  const input = { id, expectedRevision: 1, name: "Renamed" };
  await must(stayer, "updatePeriod", { input });

  expect(await staying.next()).toEqual({ periodChanged: { topic: "PERIOD" } });
  expect([await left.closed, await revoked.closed]).toEqual([4403, 4401]);
  expect([...left.received, ...revoked.received]).toEqual([]);
});

test("an organisation's one run does not wait for another's queue", async () => {
  const start = async (airport: string, count: number) => {
    const client = await first.people.coordinator([airport]);
    const problem = generateProblem({ airports: [airport], series: 20, days: 1, scenarios: 1 });
    const periodId = await importProblem(client, problem, airport);
    const runs = [];
    for (let n = 0; n < count; n++) runs.push({ client, id: await queueSolve(client, periodId) });
    return runs;
  };
  const runs = [...(await start("PEK", 3)), ...(await start("PVG", 1))];
  const worker = await startServer({ databaseUrl: first.databaseUrl, worker: true });
  const ended = await Promise.all(runs.map(({ client, id }) => runEnded(client, id))).finally(worker.stop);

  expect(ended).toMatchObject(Array(4).fill({ status: "SUCCEEDED", failure: null }));
  const started = await first.prisma.run.findMany({
    orderBy: { startedAt: "asc" },
    select: { period: { select: { name: true } } },
  });
  expect(started.map(({ period }) => period.name)).toEqual(["PEK", "PVG", "PEK", "PEK"]);
});
