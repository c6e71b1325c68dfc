import { Option, type Command } from "commander";
import type { ReadOptions } from "#libs/formats/index.ts";
import { addReadFlags } from "../../flags/common.ts";

export function addExpand(program: Command): void {
  const command = program
    .command("expand")
    .description("print each dated movement of an SSIM file or a flight sheet as CSV, in UTC")
    .argument("<file>", "an SSIM message or schedule, or a flight sheet in CSV, TSV or xlsx")
    .option("--season <code>", "the season, such as S27, of open-ended periods and of dates with no year")
    .addOption(
      new Option("--clock <clock>", "the clock of a sheet that names none (default: utc)").choices(["utc", "local"]),
    )
    .option("--airline <code>", "the airline of a sheet that names none")
    .action(async (path: string, flags: ReadOptions) => (await import("./action.ts")).expand(path, flags));
  addReadFlags(command);
}
