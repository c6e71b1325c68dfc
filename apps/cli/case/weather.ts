import type { Problem, Scenario } from "#libs/domain/index.ts";
import { describeIssue, loadFile, readWeather } from "#libs/formats/index.ts";
import {
  DEFAULT_WEATHER_RULES,
  scenariosFromWeather,
  simulateScenarios,
  type WeatherScenarios,
} from "#libs/simulation/index.ts";
import type { ReadFlags } from "../flags/common.ts";
import type { WeatherFlags } from "../flags/weather.ts";
import { warn } from "../output/terminal.ts";
import { airportsOf } from "./read.ts";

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
  const airports = airportsOf(problem);
  const { observations, warnings } = await readWeather(await loadFile(path), flags, undefined, airports);
  const given = { visibilityMetres: flags.visibility, windKnots: flags.wind, precipitationMm: flags.precipitation };
  const rules = Object.entries(given).flatMap(
    ([measure, own]) => own ?? DEFAULT_WEATHER_RULES.filter((rule) => rule.measure === measure),
  );
  const scope = { ...problem, airports, count, utcOffsetMinutes: flags.utcOffset };
  const days = scenariosFromWeather(observations, rules, scope);
  if (days.scenarios.length + days.otherDays.length === 0) {
    throw new Error(`${path} has no observation at the case's airports: ${airports.join(", ")}.`);
  }
  warn(warnings.map(describeIssue));
  warn(days.warnings, Infinity);
  return days;
}
