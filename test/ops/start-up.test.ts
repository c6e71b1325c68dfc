import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { findEmbeddedPostgres } from "#libs/db/index.ts";
import { freePort } from "#libs/runtime/index.ts";
import { Client } from "#test/support/client.ts";
import { createDatabase } from "#test/support/database.ts";
import { scratchFolder } from "#test/support/files.ts";
import { API_ONLY, killProcesses, runCli, spawnServer } from "#test/support/processes.ts";
import { sql } from "#test/support/tables.ts";

afterAll(killProcesses);

async function expectOneLine(args: string[], env: Record<string, string>, explanation: RegExp): Promise<void> {
  const { code, stdout, stderr } = await runCli(args, env);
  expect({ code, stdout, lines: stderr.trimEnd().split("\n") }).toEqual({
    code: 1,
    stdout: "",
    lines: [expect.stringMatching(explanation)],
  });
}

describe("on the embedded database", () => {
  let dataDir: string;
  let server: Awaited<ReturnType<typeof spawnServer>>;
  const serve = () => spawnServer([...API_ONLY, "--data-dir", dataDir]);

  beforeAll(async () => {
    dataDir = scratchFolder();
    server = await serve();
  });

  test("it listens on loopback, and offers a link that makes the first administrator", () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    expect(server.stdout).toContain(`one-time link: ${server.url}/`);
    expect(server.stderr).not.toContain(/one-time link: \S+?([\w-]{20,})/.exec(server.stdout)![1]);
  });

  test("a busy port is explained", () =>
    expectOneLine(
      ["serve", "--no-web", "--port", new URL(server.url).port, "--data-dir", scratchFolder()],
      {},
      /the port is in use/,
    ));

  test("a second instance on the folder is explained, and harms nothing", async () => {
    await expectOneLine(["serve", "--no-web", "--port", "0", "--data-dir", dataDir], {}, /is in use by process \d+/);
    expect((await fetch(`${server.url}/readyz`)).status).toBe(200);
  });

  test("a key made while serving works after kill -9, and Ctrl-C then stops the database too", async () => {
    const key = (await runCli(["admin", "key", "--data-dir", dataDir])).stdout.trim();
    await server.stop("SIGKILL");
    server = await serve();
    const { viewer } = await new Client(server.url, { authorization: `Bearer ${key}` }).query(
      "{ viewer { viewerCanAdminister } }",
    );
    expect(viewer.viewerCanAdminister).toBe(true);
    expect(await server.stop("SIGINT")).toMatchObject({ code: 0 });
    expect(findEmbeddedPostgres(dataDir)?.pid).toBeNull();
  });
});

test("a database from a newer release is explained", async () => {
  const DATABASE_URL = await createDatabase();
  await sql(DATABASE_URL, "INSERT INTO _migrations VALUES ('999_future', '')");
  await expectOneLine(["serve", "--no-web", "--port", "0"], { DATABASE_URL }, /from a newer release .*999_future/);
});

test("a database that cannot be reached is explained, without its password", async () => {
  const DATABASE_URL = `postgresql://slots:hunter2@127.0.0.1:${await freePort()}/slots`;
  await expectOneLine(
    ["admin", "key"],
    { DATABASE_URL },
    /^(?!.*hunter2).*Cannot connect to the database in DATABASE_URL/,
  );
});

test("a data folder that cannot be made is explained", async () => {
  const file = join(scratchFolder(), "file");
  writeFileSync(file, "");
  await expectOneLine(["admin", "key", "--data-dir", file], {}, /Cannot keep the database in .*--data-dir/);
});

test("wrong settings are explained together", () =>
  expectOneLine(
    ["serve", "--port", "http"],
    { SLOTWRIGHT_LOG_LEVEL: "loud" },
    /--port must be .*; SLOTWRIGHT_LOG_LEVEL must be/,
  ));
