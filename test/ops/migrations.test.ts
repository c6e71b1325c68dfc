import { readFileSync } from "node:fs";
import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { openBackup, restoreBackup, writeBackup } from "#libs/db/backup/index.ts";
import { withConnection } from "#libs/db/connections.ts";
import { migrate, type Migration, migrationOf, readMigrations } from "#libs/db/migrations.ts";
import { createDatabase, sql, waitFor } from "#test/support/index.ts";
import { findDrift } from "../../scripts/drift.ts";
import { diffSchemas } from "../../scripts/schema-diff.ts";

const schemaWith = (colours: string, byDefault: string, more = "") => `
  datasource db {\n provider = "postgresql"\n }
  enum Colour {\n ${colours.replaceAll(" ", "\n")}\n }
  model Flag {\n id Int @id @default(autoincrement())\n colour Colour @default(${byDefault})\n ${more}\n }`;

const SCHEMAS = {
  create: schemaWith("red green", "red"),
  add_and_use: schemaWith("red green blue", "blue"),
  add: schemaWith("red green blue white black", "blue"),
  use: schemaWith("red green blue white black", "white"),
  remove: schemaWith("red blue white black", "white", "note String?"),
};

/** One for each of SCHEMAS, as Prisma writes it. */
const history: Migration[] = [];
const names = (migrations: Migration[]) => migrations.map(({ name }) => name);
const followedBy = (migration: Migration, more: string) => migrationOf(migration.name, migration.sql + more);

async function stateOf(url: string) {
  const [state] = await sql(
    url,
    `SELECT (SELECT max(name) FROM _migrations) AS version, enum_range(NULL::"Colour")::text AS colours,
      (SELECT json_agg(flag ORDER BY id) FROM "Flag" flag) AS flags, to_regnamespace('slotwright_staging') AS staging`,
  );
  return state;
}

const UPGRADED = {
  version: "5_remove",
  colours: "{red,blue,white,black}",
  flags: [{ id: 1, colour: "red", note: null }],
  staging: null,
};

async function databaseAt(migrations: Migration[], colour = "red"): Promise<string> {
  const url = await createDatabase({ migrated: false });
  await migrate(url, migrations);
  await sql(url, `INSERT INTO "Flag" (colour) VALUES ('${colour}')`);
  return url;
}

async function backUp(url: string, migrations = history): Promise<Buffer> {
  const stream = new PassThrough();
  return (await Promise.all([buffer(stream), writeBackup(url, stream, migrations)]))[0];
}

async function restore(url: string, bytes: Buffer, migrations = history, replace = true): Promise<void> {
  await restoreBackup(url, await openBackup(Readable.from([bytes])), { replace, migrations });
}

const STALL = "SELECT pg_advisory_xact_lock(7);";

/** Runs `meanwhile` when `work` has reached STALL. Gives the error that `work` ends with, if any. */
function atStall(url: string, work: () => Promise<unknown>, meanwhile: (pid: number) => Promise<unknown>) {
  return withConnection(url, async (client) => {
    await client.query("SELECT pg_advisory_lock(7)");
    const ended = work().catch((error) => error);
    const waiting = "SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'";
    await meanwhile((await waitFor(async () => (await client.query(waiting)).rows[0])).pid);
    await client.query("SELECT pg_advisory_unlock(7)");
    return ended;
  });
}

const cutOff = (url: string, work: () => Promise<unknown>) =>
  atStall(url, work, (pid) => sql(url, `SELECT pg_terminate_backend(${pid}, 30000)`));

beforeAll(async () => {
  const url = await createDatabase({ migrated: false });
  let previous = null;
  for (const [name, schema] of Object.entries(SCHEMAS)) {
    history.push(migrationOf(`${history.length + 1}_${name}`, await diffSchemas(url, previous, schema)));
    previous = schema;
  }
  expect(history[1].sql).toMatch(/ADD VALUE 'blue'.*DEFAULT 'blue'/s);
  expect(history[4].sql).toMatch(/BEGIN;.*COMMIT;.*ADD COLUMN/s);
});

describe("an upgrade", () => {
  test("adds, uses and removes enum values, once however many servers start", async () => {
    const url = await databaseAt(history.slice(0, 1));
    const applied = await Promise.all([1, 2, 3].map(() => migrate(url, history)));
    expect(applied.flat()).toEqual(names(history.slice(1)));
    expect(await stateOf(url)).toEqual(UPGRADED);
  });

  test("that fails on the data stops at the migration before, and the next start finishes it", async () => {
    const url = await databaseAt(history.slice(0, 1), "green");
    await expect(migrate(url, history)).rejects.toThrow(/^Migration 5_remove failed at line 5, .*"green"/);
    expect(await stateOf(url)).toMatchObject({ version: "4_use", flags: [{ id: 1, colour: "green" }] });
    await sql(url, `UPDATE "Flag" SET colour = 'red'`);
    expect(await migrate(url, history)).toEqual(["5_remove"]);
    expect(await stateOf(url)).toEqual(UPGRADED);
  });

  test.each([
    ["SELECT 1 / 0", "division by zero"],
    ['CREATE INDEX CONCURRENTLY ON "Flag" (colour)', "cannot run inside a transaction block"],
    ["DO $$ BEGIN COMMIT; END $$", "invalid transaction termination"],
  ])("keeps nothing of a migration in which %s follows Prisma's COMMIT", async (statement, reason) => {
    const url = await databaseAt(history.slice(0, 4));
    const before = await stateOf(url);
    await expect(migrate(url, history.with(4, followedBy(history[4], statement)))).rejects.toThrow(reason);
    expect(await stateOf(url)).toEqual(before);
  });

  test.each([1, 4])("that is cut off after %i migrations is finished by the next start", async (count) => {
    const url = await databaseAt(history.slice(0, 1));
    const stalling = history.with(count, followedBy(history[count], STALL));
    expect(await cutOff(url, () => migrate(url, stalling))).toMatchObject({ name: "OperatorError" });
    expect(await stateOf(url)).toMatchObject({ version: history[count - 1].name, flags: [{ id: 1, colour: "red" }] });
    expect(await migrate(url, history)).toEqual(names(history.slice(count)));
    expect(await stateOf(url)).toEqual(UPGRADED);
  });
});

describe("a restore", () => {
  test.each([1, 3, 5])(
    "brings a backup made after %i migrations up to date, and no id is used twice",
    async (count) => {
      const url = await databaseAt(history.slice(0, 2), "blue");
      await sql(url, `INSERT INTO "Flag" DEFAULT VALUES`);
      await restore(url, await backUp(await databaseAt(history.slice(0, count))));
      expect(await stateOf(url)).toEqual(UPGRADED);
      expect(await sql(url, `INSERT INTO "Flag" DEFAULT VALUES RETURNING id, colour`)).toEqual([
        { id: 3, colour: "white" },
      ]);
    },
  );

  test("that fails or is cut off in a migration leaves the database as it was", async () => {
    const url = await databaseAt(history, "black");
    const before = await stateOf(url);
    const bytes = await backUp(await databaseAt(history.slice(0, 1)));
    const failing = [...history, migrationOf("6_fail", "SELECT 1 / 0")];
    await expect(restore(url, bytes, failing)).rejects.toThrow("Migration 6_fail failed at line 1");
    expect(await stateOf(url)).toEqual(before);

    await cutOff(url, () => restore(url, bytes, [...history, migrationOf("6_stall", STALL)]));
    expect(await stateOf(url)).toEqual({ ...before, staging: "slotwright_staging" });
    await migrate(url, history);
    expect(await stateOf(url)).toEqual(before);
  });

  test("that cannot replace the tables leaves the database as it was", async () => {
    const url = await databaseAt(history, "black");
    await sql(url, `CREATE TABLE neighbour (colour "Colour")`);
    const before = await stateOf(url);
    await expect(restore(url, await backUp(await databaseAt(history)))).rejects.toThrow("depend on it");
    expect(await stateOf(url)).toEqual(before);
  });

  test("without --replace spares a database that came into use while it loaded", async () => {
    const url = await createDatabase();
    const bytes = await backUp(url, readMigrations());
    const stalling = [...readMigrations(), migrationOf("999_stall", STALL)];
    const signUp = () =>
      sql(
        url,
        `INSERT INTO "User" (id, name, email) VALUES ('1', 'A', 'a@example.org');
         INSERT INTO "Account" (id, "accountId", "providerId", "userId") VALUES ('1', '1', 'credential', '1')`,
      );
    const error = await atStall(url, () => restore(url, bytes, stalling, false), signUp);
    expect(error.message).toContain("Add --replace");
  });

  test("repeats no row that a migration or a trigger wrote, and keeps views and generated columns", async () => {
    const counting = migrationOf(
      "6_count",
      `create table if not exists tally (n int, twice int GENERATED ALWAYS AS (2 * n) STORED);
       INSERT INTO tally VALUES (0);
       CREATE VIEW total AS SELECT twice FROM tally;
       CREATE FUNCTION count_flag() RETURNS trigger LANGUAGE plpgsql AS $$
         BEGIN UPDATE tally SET n = n + 1; RETURN NULL; END;
       $$;
       CREATE TRIGGER counted AFTER INSERT ON "Flag" EXECUTE FUNCTION count_flag();`,
    );
    const migrations = [...history, counting];
    const url = await databaseAt(migrations);
    await restore(url, await backUp(url, migrations), migrations);
    await sql(url, `INSERT INTO "Flag" DEFAULT VALUES`);
    expect(await sql(url, "SELECT twice FROM total")).toEqual([{ twice: 4 }]);
  });
});

test("the drift check follows migrations that add, use and remove enum values", async () => {
  const url = await createDatabase({ migrated: false });
  const schema = readFileSync("prisma/schema.prisma", "utf8");
  expect(await findDrift(url, schema, [...readMigrations(), ...history])).toContain(
    'Only the migrations make: enum "Colour" white',
  );
});
