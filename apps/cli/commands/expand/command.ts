import { Option, type Command } from "commander";
import type { ReadOptions } from "#libs/formats/index.ts";

export function addExpand(program: Command): void {
  program
    .command("expand")
    .description("print each dated movement of an SSIM file or a flight sheet as CSV, in UTC")
    .argument("<file>", "an SSIM message or schedule, or a flight sheet in CSV, TSV or xlsx")
    .option("--season <code>", "the season, such as S27, of open-ended periods and of dates with no year")
    .addOption(
      new Option("--clock <clock>", "the clock of a sheet that names none (default: utc)").choices(["utc", "local"]),
    )
    .option("--airline <code>", "the airline of a sheet that names none")
    .addOption(new Option("--date-order <order>", "whether 03/04/2027 is day or month first").choices(["dmy", "mdy"]))
    .option("--encoding <name>", "the code page of a file that is not Unicode, such as gbk")
    .option("--sheet <name>", "the worksheet to read, where several fit")
    .action(async (path: string, flags: ReadOptions) => (await import("./action.ts")).expand(path, flags));
}
