// Writes the migration that leads from prisma/snapshot.prisma to prisma/schema.prisma, and tries it.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { MIGRATIONS_DIR, readMigrations } from "#libs/db/migrations.ts";
import { OperatorError } from "#libs/runtime/index.ts";
import { findDrift } from "./drift.ts";
import { diffSchemas } from "./schema-diff.ts";
import { withScratchPostgres } from "./scratch-postgres.ts";

const SNAPSHOT = "prisma/snapshot.prisma";

/** What Prisma writes that runs on an empty database, and fails or loses data on one in use. */
const RISKS: [RegExp, string][] = [
  [
    /CREATE TYPE "\w+_new"/,
    `An enum loses a value. For a rename, replace that block with ALTER TYPE "Enum" RENAME VALUE 'old' TO 'new'. For a removal, first update the rows that hold it, and drop and remake any index or trigger on its column.`,
  ],
  [/DROP (TABLE|COLUMN)/, "A table or column is dropped with its data. For a rename, write ALTER TABLE ... RENAME."],
  [
    /ADD COLUMN .* NOT NULL(?! DEFAULT)|SET NOT NULL/,
    "A column becomes required. Give it a default, or fill it in the rows that exist.",
  ],
];

async function writeMigration(url: string, name: string): Promise<void> {
  const schema = readFileSync("prisma/schema.prisma", "utf8");
  const sql = await diffSchemas(url, readFileSync(SNAPSHOT, "utf8"), schema);
  const folder = join(MIGRATIONS_DIR, `${String(readMigrations().length + 1).padStart(3, "0")}_${name}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "migration.sql"), sql);
  writeFileSync(SNAPSHOT, schema);
  console.log(`Wrote ${join(folder, "migration.sql")}${sql ? "" : ", empty, since schema.prisma has not changed"}.`);

  for (const [pattern, advice] of RISKS) if (pattern.test(sql)) console.log(`Warning: ${advice}`);
  const faults = await findDrift(url, schema).catch((error: unknown) => {
    if (error instanceof OperatorError) return [error.message];
    throw error;
  });
  if (faults.length === 0) return console.log("It applies to an empty database. Read it, and commit prisma/ whole.");
  console.error([...faults, "Edit the migration until `npm run check:drift` passes."].join("\n"));
  process.exitCode = 1;
}

await new Command("npm run migration --")
  .argument("<name>", "what the migration does; add any change to prisma/guards.sql to it by hand")
  .action((name: string, _flags: object, command: Command) => {
    if (!/^\w+$/.test(name)) command.error("Name the migration in one word, such as add_stands.");
    return withScratchPostgres((url) => writeMigration(url, name));
  })
  .parseAsync();
