import type { Command } from "commander";
import { INPUT_LIMITS } from "#libs/domain/index.ts";
import { addReadFlags } from "../../flags/common.ts";
import { seed, wholeNumber } from "../../flags/values.ts";
import { addWeatherFlags } from "../../flags/weather.ts";
import type { FromWeatherFlags, SimulateFlags } from "./action.ts";

function subcommand(parent: Command, name: string, description: string): Command {
  return parent
    .command(name)
    .description(description)
    .argument("<case>", "the case folder whose airports and dates they are for")
    .option("--count <number>", "how many scenarios", wholeNumber(1, INPUT_LIMITS.scenarios), 20)
    .option("--out <file>", "write them there, as CSV or .xlsx (default: standard output)");
}

export function addScenarios(program: Command): void {
  const scenarios = program
    .command("scenarios")
    .description("make a scenarios.csv, from a seed or from weather history");
  const simulate = subcommand(scenarios, "simulate", "draw bouts of bad weather from a seed")
    .option("--seed <number>", "the same seed gives the same scenarios", seed, 1)
    .option("--lowest-percent <percent>", "the least capacity that weather leaves", wholeNumber(0, 99), 60)
    .action(async (folder: string, flags: SimulateFlags) => (await import("./action.ts")).simulate(folder, flags));
  const weather = subcommand(scenarios, "weather", "keep the worst distinct days of hourly weather history")
    .argument("<history>", "a table of airport, time, visibility, wind and precipitation")
    .action(async (folder: string, history: string, flags: FromWeatherFlags) =>
      (await import("./action.ts")).fromWeather(folder, history, flags),
    );
  addReadFlags(simulate);
  addReadFlags(addWeatherFlags(weather));
}
