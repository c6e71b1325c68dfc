import type { WeatherObservation } from "#libs/domain/index.ts";

export type WeatherMeasure = "visibilityMetres" | "windKnots" | "precipitationMm";

/** Holds when visibility is under the threshold, or wind or precipitation at or over it. The lowest percentage wins. */
export interface WeatherRule {
  readonly measure: WeatherMeasure;
  readonly threshold: number;
  /** Of declared capacity. */
  readonly percent: number;
}

/** A starting point to edit: each airport's real rates depend on its runways and equipment. */
export const DEFAULT_WEATHER_RULES: readonly WeatherRule[] = [
  { measure: "visibilityMetres", threshold: 4800, percent: 85 },
  { measure: "visibilityMetres", threshold: 1600, percent: 70 },
  { measure: "visibilityMetres", threshold: 550, percent: 50 },
  { measure: "windKnots", threshold: 20, percent: 85 },
  { measure: "windKnots", threshold: 30, percent: 60 },
  { measure: "precipitationMm", threshold: 2.5, percent: 80 },
  { measure: "precipitationMm", threshold: 7.6, percent: 60 },
];

/** Above these, a value is past any on record, and so an error of the instrument or the file. */
const HIGHEST_POSSIBLE: Record<WeatherMeasure, number> = {
  visibilityMetres: 400_000,
  windKnots: 220,
  precipitationMm: 410,
};

export const WEATHER_MEASURES = Object.keys(HIGHEST_POSSIBLE) as readonly WeatherMeasure[];

export function isPossible(measure: WeatherMeasure, value: number): boolean {
  return value >= 0 && value <= HIGHEST_POSSIBLE[measure];
}

export function checkWeatherRules(rules: readonly WeatherRule[]): void {
  rules.forEach(({ measure, threshold, percent }, index) => {
    const refuse = (message: string): never => {
      throw new RangeError(`Weather rule ${index + 1}: ${message}.`);
    };
    if (!WEATHER_MEASURES.includes(measure)) refuse(`the measure must be one of ${WEATHER_MEASURES.join(", ")}`);
    if (!isPossible(measure, threshold)) refuse(`the threshold must be from 0 to ${HIGHEST_POSSIBLE[measure]}`);
    if (!(percent >= 0 && percent <= 100)) refuse("the percentage must be from 0 to 100");
  });
}

/** The percentage of capacity that an observation leaves. Missing and impossible values take none away. */
export function percentLeft(observation: WeatherObservation, rules: readonly WeatherRule[]): number {
  return rules.reduce((least, { measure, threshold, percent }) => {
    const value = observation[measure];
    if (value === undefined || !isPossible(measure, value)) return least;
    const holds = measure === "visibilityMetres" ? value < threshold : value >= threshold;
    return holds ? Math.min(least, percent) : least;
  }, 100);
}
