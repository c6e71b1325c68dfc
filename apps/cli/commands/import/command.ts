import type { Command } from "commander";
import { addReadFlags, jsonOption, serverOption } from "../../flags/common.ts";
import { utcOffset } from "../../flags/values.ts";
import type { ImportFlags } from "./action.ts";

export function addImport(program: Command): void {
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
    .action(async (folder: string, flags: ImportFlags) => (await import("./action.ts")).importCase(folder, flags));
  addReadFlags(command);
}
