// A publication of more requests than one batch holds is written beside the period's other changes.
import { localId } from "#apps/api/platform/index.ts";
import { REQUESTS_PER_BATCH } from "#libs/coordination/slots/index.ts";
import { withConnection } from "#libs/db/index.ts";
import { formatTime } from "#libs/domain/index.ts";
import { departure, expectSound, must, Season, sql, useParties, waitFor, WEEK } from "#test/support/index.ts";

const parties = useParties();
const COUNT = REQUESTS_PER_BATCH + 1;
const ONE_DAY = { ...WEEK, days: "1" };

let season: Season;
let versionId: string;
let firstId: string;

beforeEach(async () => {
  season = await Season.open(parties);
  await season.declare(COUNT);
  const movements = Array.from({ length: COUNT }, (_, n) =>
    departure(`CZ${n + 1}`, formatTime(5 * (n % 288)), {}, ONE_DAY),
  );
  [firstId] = await season.submit("CZ", { movements });
  versionId = await season.solve();
});

async function waiting(event: string): Promise<boolean> {
  const found = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = '${event}'`;
  return (await sql(parties.server.databaseUrl, found)).length > 0;
}

/** Stops the publication once its first batch is written, with a wait that no limit on locks ends. */
async function publishAround(meanwhile: () => Promise<unknown>): Promise<unknown> {
  const url = parties.server.databaseUrl;
  await sql(
    url,
    `CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql SET lock_timeout = 0 AS
      $$ BEGIN PERFORM pg_advisory_xact_lock_shared(7); RETURN NULL; END $$;
    CREATE TRIGGER stall AFTER UPDATE OF "heldTimeMinutes" ON "Request" FOR EACH ROW
      WHEN (OLD."heldTimeMinutes" IS NULL AND NEW."heldTimeMinutes" IS NOT NULL) EXECUTE FUNCTION stall()`,
  );
  let published;
  await withConnection(url, async (other) => {
    await other.query("SELECT pg_advisory_lock(7)");
    published = season.publish(versionId);
    await waitFor(() => waiting("advisory"));
    await meanwhile();
  });
  return Promise.resolve(published).finally(() => sql(url, "DROP FUNCTION stall CASCADE"));
}

async function stored(): Promise<number[]> {
  const [{ prisma }, periodId] = [parties.server, localId("Period", season.id)];
  return Promise.all([
    prisma.request.count({ where: { periodId, status: "confirmed" } }),
    prisma.holding.count({ where: { publication: { periodId } } }),
    prisma.publication.count({ where: { periodId } }),
  ]);
}

test("a submission does not wait for it, and leaves it out of date with nothing written", async () => {
  expect(await publishAround(() => season.depart("MU1", "08:00"))).toMatchObject({
    changes: [{ kind: "REQUEST_ADDED" }],
  });
  expect([await stored(), await season.inForce()]).toEqual([[0, 0, 0], null]);
});

test("it gives way to a change of a request that it has written, and is then made on what that left", async () => {
  let amended;
  const published = await publishAround(async () => {
    const input = { periodId: season.id, movements: [departure("MU1", "08:00")], dryRun: true };
    await must(parties.mu, "submitRequests", { input });
    expect(await stored()).toEqual([0, 0, 0]);
    amended = season.amend(firstId, { details: { seats: 180 } });
    await waitFor(() => waiting("transactionid"));
  });
  expect([await amended, published]).toMatchObject([{ count: 1 }, { inForce: true }]);
  // The second publication brings the seats into force.
  expect(await stored()).toEqual([COUNT, COUNT, 2]);
  expect(await season.request(firstId, "seats status")).toEqual({ seats: 180, status: "CONFIRMED" });
  expect(await season.status(await season.depart("MU1", "08:00"))).toBe("WAITLISTED");
  await expectSound(season);
});

test("a cut in capacity meanwhile leaves it out of date with nothing written", async () => {
  expect(await publishAround(() => season.declare(1))).toMatchObject({ code: "INPUTS_CHANGED" });
  expect([await stored(), await season.inForce()]).toEqual([[0, 0, 0], null]);
});

test("a publisher who loses the right while it waits for another change publishes nothing", async () => {
  const [{ server }, periodId] = [parties, localId("Period", season.id)];
  const where = { userId: parties.coordinator.userId };
  let published;
  await withConnection(server.databaseUrl, async (other) => {
    await other.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [`period ${periodId}`]);
    published = season.publish(versionId);
    // It has given its first try up once it waits with nothing written.
    const isQueued = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'
      AND backend_xid IS NULL`;
    await waitFor(async () => (await sql(server.databaseUrl, isQueued)).length > 0);
    await server.prisma.member.updateMany({ where, data: { role: "read_only" } });
  });
  const answer = await published;
  await server.prisma.member.updateMany({ where, data: { role: "member" } });
  expect([answer, await stored()]).toMatchObject([{ code: "FORBIDDEN" }, [0, 0, 0]]);
});
