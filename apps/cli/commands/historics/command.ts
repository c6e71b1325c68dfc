import type { Command } from "commander";
import { addReadFlags, clockOption, serverOption } from "../../flags/common.ts";
import type { HistoricsFlags } from "./action.ts";

export function addHistorics(program: Command): void {
  const command = program
    .command("historics")
    .description("fetch a period's historics from a server as SHL messages, or import them")
    .addOption(serverOption().makeOptionMandatory())
    .requiredOption("--period <id>", "the period")
    .option("--out <file>", "write them there (default: standard output)")
    .option("--import <file>", "take them from an SHL, a SIR, a SAL or a schedule instead")
    .option("--dry-run", "with --import, list every error and warning, and save nothing")
    .action(async (flags: HistoricsFlags) => (await import("./action.ts")).historics(flags));
  addReadFlags(command).addOption(clockOption());
}
