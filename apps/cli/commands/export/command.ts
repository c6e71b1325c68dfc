import type { Command } from "commander";
import { serverOption } from "../../flags/common.ts";
import { wholeNumber } from "../../flags/values.ts";
import type { ExportFlags } from "./action.ts";

export function addExport(program: Command): void {
  program
    .command("export")
    .description("fetch a stored version's allocation from a server")
    .addOption(serverOption().makeOptionMandatory())
    .requiredOption("--period <id>", "the period, as import printed it")
    .requiredOption("--version <number>", "the version's number", wholeNumber(1, 2 ** 31 - 1))
    .option("--out <file>", "write it there, as CSV or .xlsx (default: standard output)")
    .action(async (flags: ExportFlags) => (await import("./action.ts")).exportVersion(flags));
}
