import { localId } from "#apps/api/platform/index.ts";
import { withConnection } from "#libs/db/index.ts";
import {
  API_ONLY,
  type Client,
  createPeriod,
  departure,
  killProcesses,
  readPeriod,
  Season,
  send,
  spawnServer,
  sql,
  useParties,
  waitFor,
  whileStalled,
} from "#test/support/index.ts";

const WRITERS = 30;

const parties = useParties();
const airlines: { designator: string; client: Client }[] = [];
let url: string;
let otherPeriodId: string;

const spawnApi = async (env: Record<string, string>) =>
  (await spawnServer(API_ONLY, { DATABASE_URL: parties.server.databaseUrl, ...env })).url;

beforeAll(async () => {
  url = await spawnApi({ SLOTWRIGHT_POOL_SIZE: "4" });
  otherPeriodId = await createPeriod(parties.coordinator, { name: "Other" });
  for (let count = 0; count < WRITERS; count++) {
    const designator = `${"QRS"[count % 3]}${Math.floor(count / 3)}`;
    airlines.push({ designator, client: await parties.server.people.airline([designator]) });
  }
});
afterAll(killProcesses);

function submit({ designator, client }: (typeof airlines)[number], at: string, periodId: string) {
  const input = { periodId, movements: [departure(`${designator}1`, "08:00")] };
  return send(client.at(at), "submitRequests", { input, idempotencyKey: periodId }, "count");
}

/** Runs `meanwhile` while a change by the coordinator, on the server at `at`, holds the period's lock. */
async function whileLocked({ id }: Season, at: string, meanwhile: () => Promise<void>): Promise<void> {
  const input = { periodId: id, movements: [departure("CZ1", "08:00")] };
  let entered;
  const start = () => (entered = send(parties.coordinator.at(at), "submitRequests", { input }, "count"));
  await whileStalled(parties.server.databaseUrl, start, meanwhile);
  expect(await entered).toEqual({ count: 1 });
}

async function queued(): Promise<number> {
  return Number(/^slotwright_queued_changes (\d+)/m.exec(await (await fetch(`${url}/metrics`)).text())![1]);
}

async function waitingInPostgres(): Promise<number> {
  const waiting = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'";
  return (await sql(parties.server.databaseUrl, waiting)).length;
}

test.each([
  ["the same server", () => url],
  ["another server", () => parties.server.url],
])("thirty writers behind a change on %s leave the pool to readers, and then all succeed", async (_, at) => {
  const season = await Season.open(parties);
  let answers: Promise<unknown[]> | undefined;
  await whileLocked(season, at(), async () => {
    answers = Promise.all(airlines.map((airline) => submit(airline, url, season.id)));
    await waitFor(async () => (await queued()) === WRITERS - 1 && (await waitingInPostgres()) === 1);
    expect(await readPeriod(parties.cz.at(url), otherPeriodId, "name")).toEqual({ name: "Other" });
  });
  expect(await answers).toEqual(airlines.map(() => ({ count: 1 })));
});

test("airlines that wait for their own import leave the period to the others", async () => {
  const season = await Season.open(parties);
  const [bystander, ...imported] = airlines.slice(0, 5);
  let answers: Promise<unknown[]> | undefined;
  await withConnection(parties.server.databaseUrl, async (importer) => {
    for (const { designator } of imported) {
      const name = `airline ${localId("Period", season.id)} ${designator}`;
      await importer.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [name]);
    }
    answers = Promise.all(imported.map((airline) => submit(airline, url, season.id)));
    await waitFor(async () => (await queued()) === imported.length - 1 && (await waitingInPostgres()) === 1);
    expect(await submit(bystander, url, season.id)).toEqual({ count: 1 });
  });
  expect(await answers).toEqual(imported.map(() => ({ count: 1 })));
});

test("a wait that passes its limit is refused, on either server's lock, and the same key then succeeds", async () => {
  const impatient = await spawnApi({ SLOTWRIGHT_LOCK_WAIT_SECONDS: "1" });
  const writers = airlines.slice(0, 2);
  for (const at of [impatient, url]) {
    const season = await Season.open(parties);
    const submitAll = () => Promise.all(writers.map((airline) => submit(airline, impatient, season.id)));
    await whileLocked(season, at, async () => {
      const refusal = {
        __typename: "Conflict",
        code: "WRONG_STATE",
        message: expect.stringContaining("waited 1 second"),
      };
      expect(await submitAll()).toMatchObject([refusal, refusal]);
    });
    expect(await submitAll()).toEqual([{ count: 1 }, { count: 1 }]);
  }
});

test.each([
  ["REQUEST_ADDED", (season: Season) => season.depart("CZ2", "10:00")],
  ["REQUEST_CHANGED", (season: Season, id: string) => season.amend(id, { time: "09:00" })],
])("a publication sees a change that commits after it was planned: %s", async (kind, change) => {
  const season = await Season.open(parties);
  const requestId = await season.depart("CZ1", "08:00");
  const id = await season.solve();
  let changed, published;
  await whileStalled(
    parties.server.databaseUrl,
    () => (changed = change(season, requestId)),
    async () => {
      published = send(parties.coordinator.at(url), "publishVersion", { id }, "id");
      await waitFor(async () => (await waitingInPostgres()) === 1);
    },
  );
  await changed;
  expect(await published).toMatchObject({ changes: [{ kind }] });
});

test("airlines submit and amend while a solve's version is being stored", async () => {
  const season = await Season.open(parties);
  const requestId = await season.depart("CZ1", "08:00");
  const { databaseUrl } = parties.server;
  let solved;
  await withConnection(databaseUrl, async (client) => {
    await client.query(`BEGIN; LOCK TABLE "Slot" IN SHARE MODE`);
    solved = season.solve();
    const storing = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'relation'`;
    await waitFor(async () => (await sql(databaseUrl, storing)).length > 0);
    await season.amend(requestId, { time: "09:00" });
    await season.depart("MU2", "10:00");
  });
  const refusal = await send(parties.coordinator, "publishVersion", { id: await solved }, "id");
  expect(refusal).toMatchObject({ changes: [{ kind: "REQUEST_CHANGED" }, { kind: "REQUEST_ADDED" }] });
});
