import { InvalidArgumentError, Option, type Command } from "commander";
import type { ReadOptions } from "#libs/formats/index.ts";
import type { WeatherMeasure, WeatherRule } from "#libs/simulation/index.ts";
import { decimal, utcOffset } from "./values.ts";

export interface WeatherFlags extends Pick<ReadOptions, "clock" | "weatherUnits"> {
  readonly utcOffset?: number;
  readonly visibility?: readonly WeatherRule[];
  readonly wind?: readonly WeatherRule[];
  readonly precipitation?: readonly WeatherRule[];
}

function rulesFor(measure: WeatherMeasure): (text: string) => WeatherRule[] {
  return (text) =>
    (text === "none" ? [] : text.split(",")).map((rule) => {
      const match = /^([^:]+):([^:%]+)%?$/.exec(rule);
      if (!match)
        throw new InvalidArgumentError('It must be pairs of threshold and percentage, as in 20:85,30:60, or "none".');
      return { measure, threshold: decimal(0)(match[1]), percent: decimal(0, 100)(match[2]) };
    });
}

export function addWeatherFlags(command: Command): Command {
  const units = new Option("--weather-units <units>", "the units of columns that name none");
  return command
    .optionsGroup("Weather history:")
    .option("--utc-offset <offset>", "the case's clock, such as -05:00 (default: UTC)", utcOffset)
    .option("--visibility <rules>", "capacity left under so many metres: 4800:85,1600:70", rulesFor("visibilityMetres"))
    .option("--wind <rules>", "capacity left from so many knots: 20:85,30:60", rulesFor("windKnots"))
    .option("--precipitation <rules>", "capacity left from so many mm an hour: 2.5:80", rulesFor("precipitationMm"))
    .addOption(new Option("--clock <clock>", "the clock of times that name none").choices(["utc", "local"]))
    .addOption(units.choices(["aviation", "metric", "us"]));
}
