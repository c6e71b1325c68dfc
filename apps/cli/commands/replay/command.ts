import { Option, type Command } from "commander";
import { INPUT_LIMITS } from "#libs/domain/index.ts";
import { addReadFlags, jsonOption } from "../../flags/common.ts";
import { seed, wholeNumber } from "../../flags/values.ts";
import { addWeatherFlags } from "../../flags/weather.ts";
import type { ReplayFlags } from "./action.ts";

export function addReplay(program: Command): void {
  const source = (flags: string, description: string): Option =>
    new Option(flags, description).conflicts(["count", "seed"]);
  const command = program
    .command("replay")
    .description("count an allocation's delays on days that it was not solved for, beside the tau = 0 allocation")
    .argument("<case>", "a case folder; its own scenarios are left out of the replay")
    .argument("<allocation>", "an allocation.csv of that case")
    .addOption(source("--weather <history>", "replay every day of hourly weather history").conflicts("scenarios"))
    .addOption(source("--scenarios <file>", "replay the scenarios of a table"))
    .option("--count <number>", "otherwise, how many days to simulate", wholeNumber(1, INPUT_LIMITS.scenarios), 20)
    .option("--seed <number>", "the seed of that simulation", seed, 1001)
    .option("--baseline <allocation>", "the allocation to compare with (default: solve the case at tau = 0)")
    .addOption(jsonOption())
    .action(async (folder: string, allocation: string, flags: ReplayFlags) =>
      (await import("./action.ts")).replayCase(folder, allocation, flags),
    );
  addReadFlags(addWeatherFlags(command));
}
