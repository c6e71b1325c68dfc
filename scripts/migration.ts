// Writes the migration that leads from prisma/snapshot.prisma to prisma/schema.prisma.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { MIGRATIONS_DIR, readMigrations } from "#libs/db/migrations.ts";
import { diffSchemas, wholeSchemaSql } from "./schema-diff.ts";
import { withScratchPostgres } from "./scratch-postgres.ts";

const SNAPSHOT = "prisma/snapshot.prisma";

async function writeMigration(
  name: string | undefined,
  flags: { rebuildInitial?: boolean },
  command: Command,
): Promise<void> {
  const count = readMigrations().length;
  if (flags.rebuildInitial && count > 1) command.error("Later migrations build on the first, so it cannot change.");
  if (!flags.rebuildInitial && !/^\w+$/.test(name ?? "")) command.error("Name the migration, such as add_stands.");
  const schema = readFileSync("prisma/schema.prisma", "utf8");
  const sql = await withScratchPostgres((url) =>
    flags.rebuildInitial ? wholeSchemaSql(url, schema) : diffSchemas(url, readFileSync(SNAPSHOT, "utf8"), schema),
  );
  const folder = join(
    MIGRATIONS_DIR,
    flags.rebuildInitial ? "001_initial" : `${String(count + 1).padStart(3, "0")}_${name}`,
  );
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "migration.sql"), sql);
  writeFileSync(SNAPSHOT, schema);
  console.log(`Wrote ${join(folder, "migration.sql")}. Commit prisma/ whole.`);
}

await new Command("npm run migration --")
  .argument("[name]", "what the migration does; add any change to prisma/guards.sql to it by hand")
  .option("--rebuild-initial", "write the first migration afresh; databases made with the old one will not open")
  .action(writeMigration)
  .parseAsync();
