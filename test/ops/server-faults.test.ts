import {
  API_ONLY,
  Client,
  dumpTables,
  importProblem,
  killProcesses,
  type Person,
  publishVersion,
  queueSolve,
  runEnded,
  smallProblem,
  spawnServer,
  startServer,
  type TestServer,
  waitFor,
  whileStalled,
} from "#test/support/index.ts";

let survivor: TestServer;
let administrator: Person;

beforeAll(async () => {
  survivor = await startServer({ worker: true });
  administrator = await survivor.people.administrator();
});
afterEach(killProcesses);
afterAll(() => survivor.stop());

const spawnApi = (env = {}) => spawnServer(API_ONLY, { DATABASE_URL: survivor.databaseUrl, ...env });

/** Kills a real server in the middle of `change`, and checks that no table differs. */
async function expectNothingOf(change: (client: Client) => Promise<unknown>): Promise<void> {
  const victim = await spawnApi();
  const before = await dumpTables(survivor.databaseUrl);
  let outcome;
  const start = () => (outcome = change(administrator.at(victim.url)).catch(() => "cut off"));
  await whileStalled(survivor.databaseUrl, start, () => victim.stop("SIGKILL"));
  expect(await outcome).toBe("cut off");
  // A key notes its last use, outside the change.
  expect({ ...(await dumpTables(survivor.databaseUrl)), ApiKey: [] }).toEqual({ ...before, ApiKey: [] });
}

test("kill -9 mid-import leaves nothing, and the retry imports everything", async () => {
  const problem = smallProblem();
  const importOnce = (client: Client) => importProblem(client, problem, "Cut off", "the same key");
  await expectNothingOf(importOnce);
  await importOnce(administrator);
  expect(await survivor.prisma.request.count({ where: { period: { name: "Cut off" } } })).toBe(problem.requests.length);
});

test("kill -9 mid-publish leaves nothing, and the retry publishes everything", async () => {
  const periodId = await importProblem(administrator, smallProblem(), "Published");
  const { version } = await runEnded(administrator, await queueSolve(administrator, periodId));
  await expectNothingOf((client) => publishVersion(client, version.id));
  await publishVersion(administrator, version.id);
  expect(await survivor.prisma.publication.count()).toBe(1);
  expect(await survivor.prisma.request.count({ where: { period: { name: "Published" }, status: "pending" } })).toBe(0);
});

test("SIGTERM takes no new request, sends sockets away, and finishes the request under way", async () => {
  const server = await spawnApi({ SLOTWRIGHT_DRAIN_SECONDS: "100" });
  const socket = await administrator.at(server.url).subscribe("subscription { notificationAdded { message } }");
  let imported;
  const start = () => (imported = importProblem(administrator.at(server.url), smallProblem(), "Drained"));
  await whileStalled(survivor.databaseUrl, start, async () => {
    void server.stop("SIGTERM");
    expect(await socket.closed).toBe(1001);
    await waitFor(() =>
      new Client(server.url).request("{ __typename }").then(
        () => false,
        () => true,
      ),
    );
  });
  expect(await imported).toEqual(expect.any(String));
  expect(await server.exited).toMatchObject({ code: 0 });
});
