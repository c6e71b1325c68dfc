import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { withConnection } from "#libs/db/connections.ts";
import { diffSchemas } from "./schema-diff.ts";
import { startScratchPostgres } from "./scratch-postgres.ts";

execFileSync("npx", ["prisma", "generate", "--no-hints"], { stdio: "inherit" });
const postgres = await startScratchPostgres();
try {
  const schema = readFileSync("prisma/schema.prisma", "utf8");
  const sql = `${await diffSchemas(postgres.url, null, schema)}\n${readFileSync("prisma/guards.sql", "utf8")}`;
  await withConnection(postgres.url, (client) => client.query(sql));
  mkdirSync("prisma/migrations/001_initial", { recursive: true });
  writeFileSync("prisma/migrations/001_initial/migration.sql", sql);
  writeFileSync("prisma/snapshot.prisma", schema);
  console.log("Rebuilt prisma/migrations/001_initial. Commit prisma/ whole.");
} finally {
  await postgres.stop();
}
