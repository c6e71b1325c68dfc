import type { Command } from "commander";
import { addReadFlags, jsonOption, serverOption, utcOffset, type JsonFlag, type ReadFlags } from "../flags.ts";

export interface ImportFlags extends ReadFlags, JsonFlag {
  readonly server: string;
  readonly name?: string;
  readonly dryRun?: boolean;
  readonly utcOffset?: number;
}

export function register(program: Command): void {
  const command = program
    .command("import")
    .description("create a period on a server from a case folder, all or nothing")
    .argument("<case>", "a case folder")
    .addOption(serverOption().makeOptionMandatory())
    .option("--name <name>", "the period's name (default: the folder's)")
    .option(
      "--utc-offset <offset>",
      "the clock of the case's dates and times, such as +08:00 (default: UTC)",
      utcOffset,
    )
    .option("--dry-run", "list every error and warning, and save nothing")
    .addOption(jsonOption())
    .action(async (folder: string, flags: ImportFlags) =>
      (await import("../server/import.ts")).importCase(folder, flags),
    );
  addReadFlags(command);
}
