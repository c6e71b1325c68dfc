import type { Problem, Scenario } from "#libs/domain/index.ts";
import { describeIssue, loadFile, readWeather, scenarioGrid } from "#libs/formats/index.ts";
import {
  DEFAULT_WEATHER_RULES,
  scenariosFromWeather,
  simulateScenarios,
  type WeatherScenarios,
} from "#libs/simulation/index.ts";
import type { FromWeatherFlags, SimulateFlags } from "../commands/scenarios.ts";
import type { ReadFlags } from "../flags.ts";
import { warn } from "../terminal.ts";
import type { WeatherFlags } from "../weather-flags.ts";
import { airportsOf, openCase } from "./inputs.ts";
import { saveTable } from "./outputs.ts";

export function simulatedDays(
  problem: Problem,
  options: { count: number; seed: number; lowestPercent?: number },
): Scenario[] {
  return simulateScenarios({ ...problem, ...options, airports: airportsOf(problem) });
}

/** A measure's own flag replaces its default rules. */
export async function weatherDays(
  problem: Problem,
  path: string,
  count: number,
  flags: WeatherFlags & ReadFlags,
): Promise<WeatherScenarios> {
  const { observations, warnings } = await readWeather(await loadFile(path), flags);
  const given = { visibilityMetres: flags.visibility, windKnots: flags.wind, precipitationMm: flags.precipitation };
  const rules = Object.entries(given).flatMap(
    ([measure, own]) => own ?? DEFAULT_WEATHER_RULES.filter((rule) => rule.measure === measure),
  );
  const airports = airportsOf(problem);
  const days = scenariosFromWeather(observations, rules, {
    ...problem,
    airports,
    count,
    utcOffsetMinutes: flags.utcOffset,
  });
  if (days.scenarios.length + days.otherDays.length === 0) {
    throw new Error(`${path} has no observation at the case's airports: ${airports.join(", ")}.`);
  }
  warn(warnings.map(describeIssue));
  warn(days.warnings, Infinity);
  return days;
}

async function save(out: string | undefined, scenarios: readonly Scenario[]): Promise<void> {
  await saveTable(out, "scenarios", scenarioGrid(scenarios));
  if (out !== undefined) console.log(`Wrote ${scenarios.length} scenarios to ${out}.`);
}

export async function simulate(folder: string, flags: SimulateFlags): Promise<void> {
  await save(flags.out, simulatedDays(await openCase(folder, flags), flags));
}

export async function fromWeather(folder: string, history: string, flags: FromWeatherFlags): Promise<void> {
  const { scenarios } = await weatherDays(await openCase(folder, flags), history, flags.count, flags);
  if (scenarios.length === 0) throw new Error("Under these rules no day of the history loses any capacity.");
  if (scenarios.length < flags.count) warn([`Only ${scenarios.length} distinct days lose any capacity.`]);
  await save(flags.out, scenarios);
}
