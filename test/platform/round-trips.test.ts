import pg from "pg";
import { departure, must, Season, sql, upload, useParties, WEEK } from "#test/support/index.ts";

const parties = useParties();

/** What the server sends to PostgreSQL meanwhile. A statement that finds its socket's buffer empty starts a round trip. */
async function traffic(work: () => Promise<unknown>): Promise<{ roundTrips: number; rows: number }> {
  const counts = { roundTrips: 0, rows: 0 };
  const { query, emit } = { query: pg.Client.prototype.query, emit: pg.Connection.prototype.emit };
  jest.spyOn(pg.Client.prototype, "query").mockImplementation(function (this: pg.Client, ...args: unknown[]) {
    if (this.connection.stream.writableLength === 0) counts.roundTrips++;
    return Reflect.apply(query, this, args);
  });
  jest.spyOn(pg.Connection.prototype, "emit").mockImplementation(function (this: pg.Connection, ...args: unknown[]) {
    if (args[0] === "dataRow") counts.rows++;
    return Reflect.apply(emit, this, args);
  });
  await work().finally(() => jest.restoreAllMocks());
  return counts;
}

let lastFlight = 0;

async function submit({ id }: Season, time = "08:00"): Promise<string> {
  const input = { periodId: id, movements: [departure(`CZ${++lastFlight}A`, time)] };
  const args = { input, idempotencyKey: String(lastFlight) };
  return (await must(parties.cz, "submitRequests", args, "requests { nodes { reference } }")).requests.nodes[0]
    .reference;
}

/** The least of a few tries, since the first fill caches and open connections. */
async function least(work: () => Promise<unknown>): ReturnType<typeof traffic> {
  const tries = [await traffic(work), await traffic(work), await traffic(work)];
  return tries.sort((a, b) => a.roundTrips - b.roundTrips)[0];
}

async function importIds({ id }: Season, first: number, last: number, time = "12:00"): Promise<void> {
  const lines = Array.from({ length: last - first + 1 }, (_, index) => first + index).map(
    (number) => `${number},CZ,${number},CAN,departure,${time},${WEEK.firstDate},${WEEK.lastDate},${WEEK.days}`,
  );
  const file = upload(
    "table.csv",
    ["id,airline,flight,airport,kind,time,first_date,last_date,days", ...lines].join("\n"),
  );
  await must(parties.cz, "importSchedule", { input: { periodId: id, files: [file] } });
}

test("a submission takes few round trips, also after a table has brought the next references with it", async () => {
  const season = await Season.open(parties);
  const before = await least(() => submit(season));
  expect(before.roundTrips).toBeLessThanOrEqual(9);
  await importIds(season, 101, 300);
  expect(await submit(season)).toBe("CZ-301");
  expect(await least(() => submit(season))).toEqual(before);
});

test("after publication, a submission reads none of the waitlist that it cannot touch", async () => {
  const season = await Season.open(parties, { autoConfirm: true });
  await submit(season);
  await season.allocate();
  let hour = 12;
  const [refused, confirmed] = [() => submit(season), () => submit(season, `${++hour}:00`)];
  const before = [await least(refused), await least(confirmed)];
  expect(before[0].roundTrips).toBeLessThanOrEqual(10);
  expect(before[1].roundTrips).toBeLessThanOrEqual(12);
  await importIds(season, 101, 200, "08:00");
  expect([await least(refused), await least(confirmed)]).toEqual(before);
});

test("the waitlist is still followed as far as freed room reaches", async () => {
  const season = await Season.open(parties, { autoConfirm: true });
  const ids = [
    await season.depart("CZ1", "08:00"),
    await season.depart("MU1", "12:00"),
    await season.depart("CZ2", "16:00"),
  ];
  await season.allocate();
  await season.amend(ids[1], { time: "08:00" });
  await season.amend(ids[2], { time: "12:00" });
  ids.push(await season.depart("MU2", "16:00"));
  expect(await season.waitlist()).toHaveLength(3);
  await season.withdraw(ids[0]);
  expect(await season.statuses(...ids)).toEqual(["WITHDRAWN", "CONFIRMED 08:00", "CONFIRMED 12:00", "CONFIRMED 16:00"]);
});

test("dry runs use up no ids, before publication or after it", async () => {
  const season = await Season.open(parties, { autoConfirm: true });
  const id = await season.depart("CZ1", "08:00");
  const lastIds = () =>
    sql(parties.server.databaseUrl, "SELECT last_value FROM pg_sequences WHERE schemaname = 'public' AND NOT cycle");
  async function tryChanges(): Promise<void> {
    const before = await lastIds();
    const input = { periodId: season.id, movements: [departure("CZ2", "09:00")], dryRun: true };
    expect(await must(parties.cz, "submitRequests", { input }, "count")).toEqual({ count: 1 });
    const amendments = [{ ...(await season.ref(id)), time: "10:00" }];
    expect(await must(parties.cz, "amendRequests", { amendments, dryRun: true }, "count")).toEqual({ count: 1 });
    const text = "SCR\nS27\n01MAR\nCAN\nN CZ003 05APR11APR 1234567 180320 1100HGH J";
    const reply = await must(parties.cz, "submitScr", { periodId: season.id, text, dryRun: true }, "text");
    expect(reply.text).toMatch(/^[KP] CZ003/m);
    expect(await lastIds()).toEqual(before);
  }
  await tryChanges();
  await season.allocate();
  await tryChanges();
  // Their own numbers start again in the middle of one.
  await sql(parties.server.databaseUrl, "SELECT setval('dry_run_numbers', 2147483646)");
  await tryChanges();
  expect(await season.status(await season.depart("MU1", "09:00"))).toBe("CONFIRMED 09:00");
});
