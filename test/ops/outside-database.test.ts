import { randomUUID } from "node:crypto";
import { withConnection } from "#libs/db/index.ts";
import {
  API_ONLY,
  Client,
  createDatabase,
  createPeriod,
  departure,
  killProcesses,
  must,
  runCli,
  spawnServer,
  sql,
} from "#test/support/index.ts";

afterAll(killProcesses);

const HABITS = [
  "timezone = 'Asia/Shanghai'",
  "datestyle = 'SQL, DMY'",
  "default_transaction_isolation = 'repeatable read'",
  "statement_timeout = 1",
  "lock_timeout = 1",
  "idle_in_transaction_session_timeout = 50",
  "synchronous_commit = off",
  "standard_conforming_strings = off",
];

/** A database of a new role that is no superuser. */
async function tenantDatabase(encoding = "UTF8") {
  const superuser = await createDatabase({ migrated: false });
  const role = `tenant_${randomUUID().slice(0, 8)}`;
  const url = new URL(role, superuser);
  url.username = role;
  await sql(superuser, `CREATE ROLE ${role} LOGIN PASSWORD '${url.password}'`);
  await sql(superuser, `CREATE DATABASE ${role} OWNER ${role} TEMPLATE template0 ENCODING '${encoding}'`);
  return { url, role, superuser };
}

test("the habits of a database, its role and its URL change nothing", async () => {
  const { url, role } = await tenantDatabase();
  await sql(url.href, `CREATE SCHEMA ${role}; ${HABITS.map((set) => `ALTER DATABASE ${role} SET ${set}`).join("; ")}`);
  url.search =
    "options=-c%20work_mem%3D7MB%20-c%20timezone%3DAsia/Tokyo%20-c%20statement_timeout%3D5s&application_name=x";
  const env = { DATABASE_URL: url.href };
  const server = await spawnServer(API_ONLY, env);
  const key = (await runCli(["admin", "key"], env)).stdout.trim();
  const client = new Client(server.url, { authorization: `Bearer ${key}` });

  const submissionDeadline = "2099-10-08T23:59:00.000Z";
  const periodId = await createPeriod(client, { submissionDeadline });
  expect(await must(client, "period", { id: periodId }, "submissionDeadline")).toEqual({ submissionDeadline });
  expect(
    await sql(url.href, `SELECT FROM "Period" WHERE "submissionDeadline" = $1`, [submissionDeadline]),
  ).toHaveLength(1);
  await must(client, "createOrganisation", { input: { name: "China Southern", kind: "AIRLINE", designators: ["CZ"] } });
  await Promise.all(
    ["1", "2", "3", "4", "5", "6"].map((flight) =>
      must(client, "submitRequests", { input: { periodId, movements: [departure(`CZ${flight}`, "10:00")] } }),
    ),
  );

  await withConnection(url.href, async (session) => {
    const shown = async (name: string) => (await session.query(`SHOW ${name}`)).rows[0][name];
    expect([await shown("work_mem"), await shown("synchronous_commit")]).toEqual(["7MB", "local"]);
  });
  expect(await sql(url.href, "SELECT FROM pg_tables WHERE schemaname = $1", [role])).toEqual([]);
});

test.each([
  ["LATIN1", "SELECT", /encoding LATIN1.*ENCODING UTF8/],
  ["UTF8", "ALTER DATABASE ROLE SET default_transaction_read_only = on", /is read-only/],
  ["UTF8", "ALTER DATABASE ROLE OWNER TO postgres", /does not let tenant_\w+ create tables/],
])("a database in %s after %s is refused with the remedy", async (encoding, statement, remedy) => {
  const { url, role, superuser } = await tenantDatabase(encoding);
  await sql(superuser, statement.replace("ROLE", role));
  const exit = await runCli(["admin", "key"], { DATABASE_URL: url.href });
  expect(exit).toMatchObject({ code: 1, stderr: expect.stringMatching(remedy) });
});
