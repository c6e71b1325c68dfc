// Writes the migration that leads from prisma/snapshot.prisma to prisma/schema.prisma.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { MIGRATIONS_DIR, readMigrations } from "#libs/db/migrations.ts";
import { diffSchemas } from "./schema-diff.ts";
import { withScratchPostgres } from "./scratch-postgres.ts";

const SNAPSHOT = "prisma/snapshot.prisma";

async function writeMigration(name: string, _flags: object, command: Command): Promise<void> {
  if (!/^\w+$/.test(name)) command.error("Name the migration in one word, such as add_stands.");
  const schema = readFileSync("prisma/schema.prisma", "utf8");
  const sql = await withScratchPostgres((url) => diffSchemas(url, readFileSync(SNAPSHOT, "utf8"), schema));
  const folder = join(MIGRATIONS_DIR, `${String(readMigrations().length + 1).padStart(3, "0")}_${name}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "migration.sql"), sql);
  writeFileSync(SNAPSHOT, schema);
  console.log(`Wrote ${join(folder, "migration.sql")}. Commit prisma/ whole.`);
}

await new Command("npm run migration --")
  .argument("<name>", "what the migration does; add any change to prisma/guards.sql to it by hand")
  .action(writeMigration)
  .parseAsync();
