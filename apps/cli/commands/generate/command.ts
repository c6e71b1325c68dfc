import { InvalidArgumentError, type Command } from "commander";
import { jsonOption } from "../../flags/common.ts";
import { seed, wholeNumber } from "../../flags/values.ts";
import type { GenerateFlags } from "./action.ts";

function airports(text: string): number | string[] {
  if (/^\d+$/.test(text)) return Number(text);
  const codes = text.toUpperCase().split(/\s*,\s*/);
  if (codes.every((code) => /^[A-Z]{3,4}$/.test(code))) return codes;
  throw new InvalidArgumentError("It must be a number, or airport codes such as CAN,SZX.");
}

export function addGenerate(program: Command): void {
  program
    .command("generate")
    .description("write a simulated case folder of any size")
    .argument("<folder>", "where to write it")
    .option("--seed <number>", "the same options and seed give the same case", seed, 1)
    .option("--series <count>", "requests (default: 3317)", wholeNumber(1))
    .option("--airports <count|codes>", "coordinated airports (default: CAN,SZX,SYX)", airports)
    .option("--airlines <count>", "airlines (default: 12)", wholeNumber(1))
    .option("--first-date <date>", "the period's first date (default: 2027-03-29)")
    .option(
      "--days <count>",
      "the period's length; over 14, series get dates of their own (default: 7)",
      wholeNumber(1),
    )
    .option("--scenarios <count>", "weather scenarios (default: 20)", wholeNumber(0))
    .option("--force", "replace a case that is already in the folder")
    .addOption(jsonOption())
    .action(async (folder: string, flags: GenerateFlags) => (await import("./action.ts")).generate(folder, flags));
}
