import {
  type Call,
  type InputIssue,
  invalid,
  issueOfFile,
  readCoordinatedPeriod,
  readingFiles,
  Refusal,
} from "#libs/coordination/platform/index.ts";
import { knownZones } from "#libs/coordination/periods/index.ts";
import type { Period } from "#libs/db/index.ts";
import { INPUT_LIMITS, type Scenario, type SlotRequest } from "#libs/domain/index.ts";
import { type NamedFile, type ReadOptions, readWeather } from "#libs/formats/index.ts";
import * as simulation from "#libs/simulation/index.ts";

interface Proposal {
  readonly scenarios: readonly Scenario[];
  readonly warnings: readonly InputIssue[];
}

export interface WeatherHistory {
  readonly file: NamedFile;
  readonly rules?: readonly simulation.WeatherRule[];
  readonly dayCount: number;
  readonly options: ReadOptions;
}

/** Where and when a period has flights, which decides how much a day of bad weather matters. */
type Traffic = Pick<Period, "firstDate" | "lastDate" | "utcOffsetMinutes"> & {
  readonly airports: readonly string[];
  readonly requests: readonly Pick<SlotRequest, "airport" | "timeMinutes">[];
};

function checkCount(field: string, count: number): void {
  const message = `Ask for 1 to ${INPUT_LIMITS.scenarios} days.`;
  if (count < 1) throw invalid(field, message);
  if (count > INPUT_LIMITS.scenarios) throw new Refusal("limit_exceeded", message, [{ field, message }]);
}

async function trafficOf({ db }: Call, period: Period): Promise<Traffic> {
  const requests = await db.prisma.request.findMany({
    where: { periodId: period.id, status: { not: "withdrawn" } },
    select: { airport: true, timeMinutes: true },
    orderBy: { position: "asc" },
  });
  return { ...period, airports: period.airportCodes, requests };
}

/** The worst days of a weather history at a period's airports, and all its other days. Checks no rights. */
export async function weatherDays(
  call: Call,
  period: Period,
  weather: WeatherHistory,
): Promise<Proposal & { otherDays: readonly Scenario[] }> {
  checkCount("weather.dayCount", weather.dayCount);
  const zones = await knownZones(call.db.prisma, period.airportCodes);
  const read = await readingFiles(() => readWeather(weather.file, weather.options, zones, period.airportCodes));
  if (!read.observations.some(({ airport }) => period.airportCodes.includes(airport))) {
    throw invalid("weather.file", `The file has no weather at ${period.airportCodes.join(", ")}.`);
  }
  const options = { ...(await trafficOf(call, period)), count: weather.dayCount };
  try {
    const days = simulation.scenariosFromWeather(
      read.observations,
      weather.rules ?? simulation.DEFAULT_WEATHER_RULES,
      options,
    );
    const ofDays = days.warnings.map((message) => ({ file: weather.file.name, message }));
    return { ...days, warnings: [...read.warnings.map(issueOfFile), ...ofDays] };
  } catch (error) {
    throw error instanceof RangeError ? invalid("weather.rules", error.message) : error;
  }
}

export async function deriveScenarios(call: Call, periodId: string, weather: WeatherHistory): Promise<Proposal> {
  return weatherDays(call, await readCoordinatedPeriod(call, periodId), weather);
}

export async function simulateScenarios(
  call: Call,
  periodId: string,
  { count, seed }: { count: number; seed: number },
): Promise<Proposal> {
  const period = await readCoordinatedPeriod(call, periodId);
  checkCount("count", count);
  return { scenarios: simulation.simulateScenarios({ ...(await trafficOf(call, period)), count, seed }), warnings: [] };
}
