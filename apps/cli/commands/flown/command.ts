import type { Command } from "commander";
import { addReadFlags, clockOption, jsonOption, serverOption } from "../../flags/common.ts";
import type { FlownFlags } from "./action.ts";

export function addFlown(program: Command): void {
  const command = program
    .command("flown")
    .description("upload an airport's actual movements to a server, and count what is flagged")
    .argument("<file>", "a table with a row for each flight or turnaround")
    .addOption(serverOption().makeOptionMandatory())
    .requiredOption("--period <id>", "the period")
    .option(
      "--from <date>",
      "with --to, the dates for which the file is complete (default: its first movement to its last)",
    )
    .option("--to <date>", "see --from")
    .option("--dry-run", "list every error and warning, and save nothing")
    .addOption(jsonOption())
    .action(async (file: string, flags: FlownFlags) => (await import("./action.ts")).uploadFlown(file, flags));
  addReadFlags(command).addOption(clockOption());
}
