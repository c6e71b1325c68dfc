import { createHash } from "node:crypto";
import { audit, lock, queuedChanges, SYSTEM_ACTOR, transact } from "#libs/coordination/platform/index.ts";
import { withLocks } from "#libs/coordination/platform/locks.ts";
import {
  type Database,
  openDatabase,
  runPrepared,
  sendPrepared,
  sql,
  type Tx,
  withConnection,
} from "#libs/db/index.ts";
import { createDatabase } from "#test/support/database.ts";
import { waitFor } from "#test/support/wait.ts";

let url: string;
let db: Database;

beforeAll(async () => (db = openDatabase((url = await createDatabase()), 4)));
afterAll(() => db.close());

function change<T>(action: string, work: (tx: Tx) => Promise<T>, options: object = {}, on = db): Promise<T> {
  return transact({ db: on, actor: SYSTEM_ACTOR }, { action, input: null, ...options }, async (own) => {
    await audit(own, { summary: "Done." });
    return work(own.tx);
  });
}

const stored = (action: string) => db.prisma.auditEvent.count({ where: { action } });

test("Prisma sees what was sent without waiting, and nobody else does before the commit", async () => {
  const where = { action: "ordered" };
  const counts = await change("ordered", async (tx) => [await tx.auditEvent.count({ where }), await stored("ordered")]);
  expect([...counts, await stored("ordered")]).toEqual([1, 0, 1]);
});

test.each([
  ["PostgreSQL refuses", sql`SELECT 1 / ${0}`, "division by zero"],
  ["cannot be written", sql`SELECT ${{ count: 1n }}::json`, "BigInt"],
])("a last statement that %s fails the change, though nobody waited for it", async (name, statement, cause) => {
  await expect(change(name, (tx) => sendPrepared(tx, statement))).rejects.toThrow(cause);
  expect(await stored(name)).toBe(0);
  expect(await change("next", (tx) => runPrepared(tx, sql`SELECT 1 / ${1} AS one`))).toEqual([{ one: 1 }]);
});

test("a statement that failed, or was skipped after another, is prepared afresh, and its rows are as pg reads them", async () => {
  const single = openDatabase(url, 1);
  const instants = ["2027-04-05 07:45:00.123456Z", "2027-04-05 07:45Z", "0050-01-01Z", "infinity", null];
  const read = sql`SELECT at, 1.5::float8 AS "a ""name", ARRAY['x'] AS list FROM unnest(${instants}::timestamptz[]) at`;
  const dividingBy = (divisor: number) => (tx: Tx) =>
    Promise.all([runPrepared(tx, sql`SELECT 2 / ${divisor} AS half`), runPrepared(tx, read)]);
  const expected = [[{ half: 1 }], (await db.pool.query(read.text, read.values)).rows];
  for (let round = 0; round < 2; round++) {
    await expect(change("divided", dividingBy(0), {}, single)).rejects.toThrow("division by zero");
    expect(await change("divided", dividingBy(2), {}, single)).toEqual(expected);
    expect(await change("divided", dividingBy(2), {}, single)).toEqual(expected);
  }
  await single.close();
});

test("reads that wait for one connection together each get their own answer or failure", async () => {
  const single = openDatabase(url, 1);
  const divisors = [1, 2, 0, 3, 4, 6, 12, 0, 1, 2, 3, 4];
  const quotientBy = (divisor: number) =>
    runPrepared(single.prisma, sql`SELECT 12 / ${divisor} AS quotient`).catch(({ message }) => message);
  const expected = divisors.map((divisor) => (divisor ? [{ quotient: 12 / divisor }] : "division by zero"));
  for (let round = 0; round < 2; round++) expect(await Promise.all(divisors.map(quotientBy))).toEqual(expected);
  await single.close();
});

test("a transaction that has ended takes no more statements", async () => {
  const ended: Tx[] = [];
  await change("ended", async (tx) => ended.push(tx));
  await expect(runPrepared(ended[0], sql`SELECT 1`)).rejects.toThrow("expired transaction");
});

test.each([
  ["Prisma", (tx: Tx) => tx.auditEvent.count()],
  ["a prepared statement", (tx: Tx) => runPrepared(tx, sql`SELECT 1`)],
  ["the commit", async () => null],
])("a change that passes its time limit before %s is undone and refused", async (name, next) => {
  const hasty = openDatabase(url, 1, { transactionMs: 100 });
  const slow = async (tx: Tx): Promise<unknown> => {
    await waitFor(() => hasty.pool.idleCount === 1);
    return next(tx);
  };
  await expect(change(name, slow, {}, hasty)).rejects.toMatchObject({ code: "limit_exceeded" });
  await hasty.close();
  expect(await stored(name)).toBe(0);
});

test("changes that meet a taken lock midway queue without a connection, and each is stored once", async () => {
  let all;
  await withConnection(url, async (other) => {
    await other.query("SELECT pg_advisory_lock(hashtextextended('directory', 0))");
    all = Promise.all(Array.from({ length: 8 }, () => change("midway", (tx) => lock(tx, "directory"))));
    await waitFor(() => queuedChanges(db) === 7);
    expect(await stored("midway")).toBe(0);
  });
  await all;
  expect(await stored("midway")).toBe(8);
});

test.each([
  ["a query of Prisma's", (tx: Tx) => tx.auditEvent.count()],
  ["a raw one", (tx: Tx) => tx.$queryRaw`SELECT 1`],
  ["the commit", async () => null],
])("a change waits for a taken lock also where %s is the first to learn of it", async (name, work) => {
  const waiting = `SELECT FROM pg_locks JOIN pg_database ON oid = database
    WHERE datname = current_database() AND NOT granted AND waitstart < clock_timestamp() - interval '50 ms'`;
  let done;
  await withConnection(url, async (other) => {
    await other.query("SELECT pg_advisory_lock(hashtextextended($1, 0))", [name]);
    done = withLocks<unknown>(db, [{ name }], work);
    await Promise.race([done, waitFor(async () => (await other.query(waiting)).rowCount === 1)]);
  });
  await expect(done).resolves.toBeDefined();
});

test("a retry is known whatever the order of its keys, and by the hash that 0.1.0 stored", async () => {
  const attempt = (idempotencyKey: string, input: object, value: string) =>
    change("retried", async () => value, { idempotencyKey, input });
  expect(await attempt("new", { b: 1, a: [{ d: 2, c: 3 }] }, "first")).toBe("first");
  expect(await attempt("new", { a: [{ c: 3, d: 2 }], b: 1 }, "second")).toBe("first");
  await expect(attempt("new", { a: [{ c: 2, d: 3 }], b: 1 }, "third")).rejects.toMatchObject({ code: "invalid_input" });

  const inputHash = createHash("sha256").update('["retried",{"b":1,"a":2}]').digest("base64url");
  const data = { userId: SYSTEM_ACTOR.userId, key: "old", inputHash, result: { value: "released" } };
  await db.prisma.idempotencyRecord.create({ data });
  expect(await attempt("old", { b: 1, a: 2 }, "again")).toBe("released");
});
