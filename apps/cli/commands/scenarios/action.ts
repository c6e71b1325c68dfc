import { counted, type Scenario } from "#libs/domain/index.ts";
import { scenarioGrid } from "#libs/formats/index.ts";
import { openCase, withoutColumns } from "../../case/read.ts";
import { simulatedDays, weatherDays } from "../../case/weather.ts";
import { saveTable } from "../../case/write.ts";
import type { ReadFlags } from "../../flags/common.ts";
import type { WeatherFlags } from "../../flags/weather.ts";
import { warn } from "../../output/terminal.ts";

interface ScenarioFlags extends ReadFlags {
  readonly count: number;
  readonly out?: string;
}

export type SimulateFlags = ScenarioFlags & { readonly seed: number; readonly lowestPercent: number };
export type FromWeatherFlags = ScenarioFlags & WeatherFlags;

async function save(out: string | undefined, scenarios: readonly Scenario[]): Promise<void> {
  await saveTable(out, "scenarios", scenarioGrid(scenarios));
  if (out !== undefined) console.log(`Wrote ${counted(scenarios.length, "scenario")} to ${out}.`);
}

export async function simulate(folder: string, flags: SimulateFlags): Promise<void> {
  await save(flags.out, simulatedDays(await openCase(folder, flags), flags));
}

export async function fromWeather(folder: string, history: string, flags: FromWeatherFlags): Promise<void> {
  const { scenarios } = await weatherDays(await openCase(folder, withoutColumns(flags)), history, flags.count, flags);
  if (scenarios.length === 0) throw new Error("Under these rules no day of the history loses any capacity.");
  if (scenarios.length < flags.count)
    warn([`Only ${counted(scenarios.length, "distinct day loses", "distinct days lose")} any capacity.`]);
  await save(flags.out, scenarios);
}
