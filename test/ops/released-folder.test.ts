import { execFileSync } from "node:child_process";
import { createReadStream, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliDecompressSync } from "node:zlib";
import { openBackup } from "#libs/db/backup/index.ts";
import { findEmbeddedPostgres, openDatabase } from "#libs/db/index.ts";
import { scratchFolder } from "#test/support/files.ts";
import {
  dumpTables,
  killProcesses,
  must,
  publishVersion,
  queueSolve,
  runCli,
  runEnded,
  spawnServer,
} from "#test/support/index.ts";
import { People } from "#test/support/people.ts";

// Release 0.1.0 made the folder, and then the backup of it: two published versions, and offers open and answered.
const RELEASED = "test/ops/released/0.1.0-offers";

afterAll(killProcesses);

function releasedFolder(): string {
  const folder = scratchFolder();
  const input = brotliDecompressSync(readFileSync(`${RELEASED}.folder.tar.br`));
  execFileSync("tar", ["-x", "-C", folder], { input });
  if (process.getuid?.() === 0) execFileSync("chown", ["-R", "nobody", join(folder, "postgres")]);
  return folder;
}

test("a data folder of 0.1.0 opens whole, and its round goes on", async () => {
  const folder = releasedFolder();
  const server = await spawnServer(["--no-web", "--data-dir", folder]);
  const { url } = findEmbeddedPostgres(folder)!;
  const db = openDatabase(url);
  try {
    const tables = await dumpTables(url);
    // A start makes a link for the first administrator.
    tables.Invitation.pop();
    for (const { name, rowCount } of (await openBackup(createReadStream(`${RELEASED}.backup.gz`))).manifest.tables)
      expect([name, tables[name].length]).toEqual([name, rowCount]);
    const people = new People(db.prisma, server.url);
    const administrator = await people.administrator();
    const { query, answer } = JSON.parse(readFileSync(`${RELEASED}.json`, "utf8"));
    expect(await administrator.query(query)).toEqual(answer);
    expect(await must(administrator, "organisations", { search: "österreich" }, "nodes { name }")).toEqual({
      nodes: [{ name: "Österreich Air" }],
    });

    const [period] = answer.periods.nodes;
    const { id, revision, request } = period.offers.nodes.find(({ status }) => status === "OPEN");
    const where = { reference: request.reference };
    const { owner } = await db.prisma.request.findFirstOrThrow({ where, include: { owner: true } });
    const answers = [{ id, expectedRevision: revision, answer: "ACCEPT" }];
    await must(await people.member(owner.organisationId), "answerOffers", { answers });
    expect(await db.prisma.request.findFirst({ where })).toMatchObject({ status: "accepted" });
    const { version } = await runEnded(administrator, await queueSolve(administrator, period.id));
    await publishVersion(administrator, version.id);
  } finally {
    await db.close();
    await server.stop();
  }
});

test("a folder of a PostgreSQL that is not installed is left alone, and the remedy is named", async () => {
  const folder = releasedFolder();
  writeFileSync(join(folder, "postgres", "PG_VERSION"), "99\n");
  for (const command of [
    ["backup", "-"],
    ["serve", "--no-web", "--port", "0"],
  ]) {
    expect(await runCli([...command, "--data-dir", folder])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(
        /^error: .* made by PostgreSQL 99.* Install PostgreSQL 99 .*slotwright restore.*\n$/,
      ),
    });
  }
});
