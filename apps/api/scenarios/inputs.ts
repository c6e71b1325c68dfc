import type { WeatherHistory } from "#libs/coordination/scenarios/index.ts";
import type { WeatherMeasure } from "#libs/simulation/index.ts";
import { namedFile, readOptions } from "../platform/index.ts";
import type * as Api from "../generated/types.ts";

export const MEASURES: Record<Api.WeatherMeasure, WeatherMeasure> = {
  visibility_metres: "visibilityMetres",
  wind_knots: "windKnots",
  precipitation_mm: "precipitationMm",
};

export function weatherInput({ file, rules, dayCount, options }: Api.WeatherInput): WeatherHistory {
  return {
    file: namedFile(file),
    rules: rules?.map(({ measure, threshold, capacityPercent }) => ({
      measure: MEASURES[measure],
      threshold,
      percent: capacityPercent,
    })),
    dayCount,
    options: readOptions(options),
  };
}
