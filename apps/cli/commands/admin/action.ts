import { createConsoleKey } from "#libs/coordination/platform/auth/console-key.ts";
import { locatePostgres, migrate, openDatabase } from "#libs/db/index.ts";
import { readSettings, type SettingFlags } from "#libs/runtime/index.ts";

export async function printKey(flags: SettingFlags): Promise<void> {
  const settings = readSettings(flags);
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
