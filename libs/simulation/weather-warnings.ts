import { MS_PER_MINUTE, type WeatherObservation } from "#libs/domain/index.ts";
import { isPossible, WEATHER_MEASURES, type WeatherMeasure, type WeatherRule } from "./weather-rules.ts";

const MAX_LISTED_VALUES = 10;
const WORDS: Record<WeatherMeasure, [name: string, unit: string]> = {
  visibilityMetres: ["visibility", "m"],
  windKnots: ["wind speed", "knots"],
  precipitationMm: ["precipitation", "mm"],
};

function impossibleValues(observations: readonly WeatherObservation[]): string[] {
  const found = observations.flatMap((observation) =>
    WEATHER_MEASURES.flatMap((measure) => {
      const value = observation[measure];
      if (value === undefined || isPossible(measure, value)) return [];
      const [name, unit] = WORDS[measure];
      const when = new Date(observation.utcMs).toISOString().slice(0, 16).replace("T", " ");
      return `${observation.airport} at ${when} UTC: a ${name} of ${Math.round(value)} ${unit} is impossible, and was ignored.`;
    }),
  );
  const more = found.length - MAX_LISTED_VALUES;
  return more > 0 ? [...found.slice(0, MAX_LISTED_VALUES), `${more} more impossible values were ignored.`] : found;
}

function gapsAt(airport: string, observations: readonly WeatherObservation[], rules: readonly WeatherRule[]): string[] {
  if (observations.length === 0) return [`${airport} has no observations, so its capacity is never lowered.`];
  const hours = [...new Set(observations.map(({ utcMs }) => Math.floor(utcMs / MS_PER_MINUTE / 60)))].sort(
    (a, b) => a - b,
  );
  const gaps: [what: string, count: number][] = [
    ["hours without an observation", hours[hours.length - 1] - hours[0] + 1 - hours.length],
    ...WEATHER_MEASURES.filter((measure) => rules.some((rule) => rule.measure === measure)).map(
      (measure): [string, number] => [
        `observations without ${WORDS[measure][0]}`,
        observations.filter((observation) => observation[measure] === undefined).length,
      ],
    ),
  ];
  return gaps
    .filter(([, count]) => count > 0)
    .map(([what, count]) => `${airport}, ${what}: ${count}, taken as fair weather.`);
}

export function weatherWarnings(
  observations: readonly WeatherObservation[],
  rules: readonly WeatherRule[],
  airports: readonly string[],
): string[] {
  const elsewhere = [...new Set(observations.map(({ airport }) => airport))].filter((code) => !airports.includes(code));
  const at = (airport: string): WeatherObservation[] => observations.filter((each) => each.airport === airport);
  return [
    ...impossibleValues(observations.filter(({ airport }) => airports.includes(airport))),
    ...airports.flatMap((airport) => gapsAt(airport, at(airport), rules)),
    ...(elsewhere.length > 0
      ? [`Observations at airports outside the network were left out: ${elsewhere.join(", ")}.`]
      : []),
  ];
}
