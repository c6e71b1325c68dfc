import type { Command } from "commander";
import { readSettings, type SettingFlags } from "#libs/runtime/index.ts";
import { dataDirOption } from "../operations/flags.ts";

async function printKey(flags: SettingFlags): Promise<void> {
  const settings = readSettings(flags);
  const { locatePostgres, migrate, openDatabase } = await import("#libs/db/index.ts");
  const { createConsoleKey } = await import("#libs/coordination/platform/auth/console-key.ts");
  const postgres = await locatePostgres(settings, "create");
  const db = openDatabase(postgres.url);
  try {
    await migrate(postgres.url);
    console.log(await createConsoleKey(db));
  } finally {
    await db.close();
    await postgres.stop();
  }
}

export function register(program: Command): void {
  program
    .command("admin")
    .description("administer an installation from its own machine")
    .command("key")
    .description("print a new administrator's API key; works while `serve` runs")
    .addOption(dataDirOption())
    .action(printKey);
}
