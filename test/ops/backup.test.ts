import { createReadStream, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { gunzipSync, gzipSync } from "node:zlib";
import { openBackup, restoreBackup, writeBackup } from "#libs/db/backup/index.ts";
import { FIRST_DRY_RUN_NUMBER } from "#libs/db/index.ts";
import {
  createDatabase,
  dumpTables,
  fillEveryTable,
  importProblem,
  type Person,
  runCli,
  scratchFolder,
  smallProblem,
  sql,
  startServer,
  type TestServer,
  waitFor,
  whileStalled,
} from "#test/support/index.ts";

const RELEASED = "test/ops/released";
let server: TestServer;
let administrator: Person;

beforeAll(async () => {
  server = await startServer({ worker: true });
  administrator = await fillEveryTable(server);
});
afterAll(() => server.stop());

async function backUp(): Promise<Buffer> {
  const stream = new PassThrough();
  return (await Promise.all([buffer(stream), writeBackup(server.databaseUrl, stream)]))[0];
}

async function restore(url: string, bytes: Buffer, replace = true): Promise<void> {
  await restoreBackup(url, await openBackup(Readable.from([bytes])), { replace });
}

async function expectDryRunNumbers(url: string): Promise<void> {
  expect(await sql(url, "SELECT nextval('dry_run_numbers')::int AS next")).toEqual([{ next: FIRST_DRY_RUN_NUMBER }]);
}

/** As a hosted PostgreSQL gives it: an owner who is no superuser. */
async function databaseOfPlainUser(): Promise<string> {
  const url = new URL(await createDatabase({ migrated: false }));
  await sql(
    url.href,
    `CREATE ROLE tenant LOGIN PASSWORD '${url.password}'; ALTER DATABASE "${url.pathname.slice(1)}" OWNER TO tenant`,
  );
  return Object.assign(url, { username: "tenant" }).href;
}

test("every table is the same after a trip from an outside database through the embedded one and back", async () => {
  const folder = scratchFolder();
  const [first, second, embedded] = [
    join(folder, "first.gz"),
    join(folder, "second.gz"),
    ["--data-dir", scratchFolder()],
  ];
  const copy = await databaseOfPlainUser();
  const original = await dumpTables(server.databaseUrl);
  // better-auth needs that table to exist, but nothing writes to it.
  expect(Object.keys(original).filter((table) => original[table].length === 0)).toEqual(["Verification"]);

  expect(await runCli(["backup", first], { DATABASE_URL: server.databaseUrl })).toMatchObject({ code: 0 });
  expect(await runCli(["restore", first, ...embedded])).toMatchObject({ code: 0 });
  expect(await runCli(["backup", second, ...embedded])).toMatchObject({ code: 0 });
  expect(await runCli(["restore", second], { DATABASE_URL: copy })).toMatchObject({ code: 0 });

  expect(await dumpTables(copy)).toEqual(original);
  expect(statSync(first).mode & 0o777).toBe(0o600);
  await expect(sql(copy, `DELETE FROM "Version"`)).rejects.toThrow("immutable");
  await expect(sql(copy, `DELETE FROM "Period"`)).rejects.toThrow("foreign key");
  expect(await runCli(["backup", first, ...embedded])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--replace"),
  });
});

test("a backup taken during an import holds none of it, and restoring it under a running server undoes the import", async () => {
  const periods = async () => (await administrator.query("{ periods { totalCount } }")).periods.totalCount;
  let imported, bytes;
  const start = () => (imported = importProblem(administrator, smallProblem(), "Later"));
  await whileStalled(server.databaseUrl, start, async () => (bytes = await backUp()));
  await imported;
  await sql(server.databaseUrl, "CREATE TABLE neighbour AS SELECT 7 AS kept");
  const socket = await administrator.subscribe("subscription { notificationAdded { message } }");

  await expect(restore(server.databaseUrl, bytes!, false)).rejects.toThrow("Add --replace");
  expect(await periods()).toBe(2);
  await restore(server.databaseUrl, bytes!);

  expect(await socket.closed).toBe(1013);
  expect(await waitFor(periods)).toBe(1);
  await expectDryRunNumbers(server.databaseUrl);
  await importProblem(administrator, smallProblem(), "Again");
  expect(await sql(server.databaseUrl, "SELECT kept FROM neighbour")).toEqual([{ kept: 7 }]);
});

test("a file that is damaged, foreign or from a newer release is refused, and changes nothing", async () => {
  const bytes = await backUp();
  const edited = (from: string | RegExp, to: string) => gzipSync(String(gunzipSync(bytes)).replace(from, to));
  const before = await dumpTables(server.databaseUrl);
  const cases: [Buffer, string][] = [
    [bytes.subarray(0, bytes.length >> 1), "damaged"],
    [Buffer.concat([bytes.subarray(0, -8), Buffer.alloc(8)]), "damaged"],
    [edited(/\n[^\n]+\n\\\.\n$/, "\n\\.\n"), "0 of 1 rows"],
    [Buffer.from("id,airline\n"), "not a Slotwright backup"],
    [Buffer.alloc(0), "not a Slotwright backup"],
    [edited('"migrations":[', '"migrations":[{"name":"999_future","sha":""},'), "newer release"],
    [edited('"formatVersion":1', '"formatVersion":2'), "newer release"],
  ];
  for (const [file, reason] of cases) await expect(restore(server.databaseUrl, file)).rejects.toThrow(reason);
  expect(await dumpTables(server.databaseUrl)).toEqual(before);
});

test.each(readdirSync(RELEASED).filter((name) => name.endsWith(".backup.gz")))(
  "the released %s opens whole",
  async (name) => {
    const databaseUrl = await createDatabase({ migrated: false });
    const backup = await openBackup(createReadStream(join(RELEASED, name)));
    await restoreBackup(databaseUrl, backup, { replace: false });
    const tables = await dumpTables(databaseUrl);
    for (const { name, rowCount } of backup.manifest.tables)
      expect([name, tables[name].length]).toEqual([name, rowCount]);
    await expectDryRunNumbers(databaseUrl);

    const { query, answer } = JSON.parse(readFileSync(join(RELEASED, name.replace(".backup.gz", ".json")), "utf8"));
    const restored = await startServer({ databaseUrl });
    try {
      const newcomer = await restored.people.administrator();
      expect(await newcomer.query(query)).toEqual(answer);
      await importProblem(newcomer, smallProblem(), "Next season");
    } finally {
      await restored.stop();
    }
  },
);
