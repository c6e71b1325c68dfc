import {
  EVERY_DAY,
  isoDate,
  modulo,
  MS_PER_MINUTE,
  STEP_MINUTES,
  type DateRange,
  type Scenario,
  type ScenarioRow,
  type WeatherObservation,
} from "#libs/domain/index.ts";
import { requireWhole } from "./draws.ts";
import type { Traffic } from "./scenarios.ts";
import { checkWeatherRules, percentLeft, type WeatherRule } from "./weather-rules.ts";
import { weatherWarnings } from "./weather-warnings.ts";

/** Its dates are the period's: each day of history becomes a scenario that holds on all of them. */
interface WeatherOptions extends DateRange {
  readonly airports: readonly string[];
  /** The period's clock, on which days and hours are counted. */
  readonly utcOffsetMinutes?: number;
  /** How many days to keep; 20 by default. */
  readonly count?: number;
  /** With these, an hour's loss is weighted by its traffic, so fog at night ranks below fog at the peak. */
  readonly requests?: Traffic;
}

export interface WeatherScenarios {
  /** The worst days across the network, worst first, no two alike. Each is named after its date. */
  readonly scenarios: readonly Scenario[];
  /** Every other observed day in order of date, fair ones too: what an allocation can be replayed against. */
  readonly otherDays: readonly Scenario[];
  /** Missing and impossible values, and what was done about them. */
  readonly warnings: readonly string[];
}

/** The percentage of capacity left, by airport and hour. */
type DayPercents = number[][];

function percentsByDay(
  observations: readonly WeatherObservation[],
  rules: readonly WeatherRule[],
  { airports, utcOffsetMinutes = 0 }: WeatherOptions,
): Map<number, DayPercents> {
  const days = new Map<number, DayPercents>();
  for (const observation of observations) {
    const airport = airports.indexOf(observation.airport);
    if (airport < 0) continue;
    const hours = Math.floor((observation.utcMs / MS_PER_MINUTE + utcOffsetMinutes) / 60);
    const [day, hour] = [Math.floor(hours / 24), modulo(hours, 24)];
    const percents = days.get(day) ?? airports.map(() => new Array<number>(24).fill(100));
    percents[airport][hour] = Math.min(percents[airport][hour], percentLeft(observation, rules));
    days.set(day, percents);
  }
  return days;
}

/** One row for each run of hours at the same percentage. */
function rowsOf(percents: DayPercents, { airports, firstDate, lastDate }: WeatherOptions): ScenarioRow[] {
  return percents.flatMap((hours, airport) =>
    hours.flatMap((limit, hour): ScenarioRow[] => {
      if (limit === 100 || hours[hour - 1] === limit) return [];
      let end = hour + 1;
      while (hours[end] === limit) end++;
      const span = { fromMinutes: hour * 60, toMinutes: end * 60 - STEP_MINUTES };
      return [
        { airport: airports[airport], firstDate, lastDate, days: EVERY_DAY, ...span, limit, limitUnit: "percent" },
      ];
    }),
  );
}

function hourWeights({ airports, requests = [] }: WeatherOptions): number[][] {
  const weights = airports.map(() => new Array<number>(24).fill(1));
  for (const { airport, timeMinutes } of requests) {
    if (airports.includes(airport)) weights[airports.indexOf(airport)][Math.floor(timeMinutes / 60)]++;
  }
  return weights;
}

/** Turns hourly weather history into scenarios. Fewer than `count` come back if fewer days lose any capacity. */
export function scenariosFromWeather(
  observations: readonly WeatherObservation[],
  rules: readonly WeatherRule[],
  options: WeatherOptions,
): WeatherScenarios {
  const { count = 20 } = options;
  requireWhole("The number of days to keep", count, 0, 10_000);
  checkWeatherRules(rules);
  const weights = hourWeights(options).flat();
  const days = [...percentsByDay(observations, rules, options)]
    .sort(([a], [b]) => a - b)
    .map(([day, percents]) => ({
      scenario: { name: isoDate(day), rows: rowsOf(percents, options) },
      pattern: percents.join(),
      loss: percents.flat().reduce((sum, percent, cell) => sum + (100 - percent) * weights[cell], 0),
    }));

  const worst = new Map<string, Scenario>();
  for (const { scenario, pattern, loss } of days.toSorted((a, b) => b.loss - a.loss)) {
    if (loss > 0 && worst.size < count && !worst.has(pattern)) worst.set(pattern, scenario);
  }
  return {
    scenarios: [...worst.values()],
    otherDays: days.filter(({ scenario, pattern }) => worst.get(pattern) !== scenario).map(({ scenario }) => scenario),
    warnings: weatherWarnings(observations, rules, options.airports),
  };
}
