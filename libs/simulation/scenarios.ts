import {
  addDays,
  EVERY_DAY,
  horizonSteps,
  MINUTES_PER_DAY,
  modulo,
  seededRandom,
  STEP_MINUTES,
  STEPS_PER_DAY,
  type DateRange,
  type Random,
  type Scenario,
  type ScenarioRow,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { between, oneOf, onGrid, requireWhole } from "./draws.ts";

/** When and where there is traffic. A problem's requests will do. */
export type Traffic = readonly Pick<SlotRequest, "airport" | "timeMinutes">[];

/** Its dates are the period's. */
interface SimulateOptions extends DateRange {
  readonly airports: readonly string[];
  readonly seed?: number;
  /** 20 by default. */
  readonly count?: number;
  /** The least capacity that weather leaves, as a percentage; 60 by default. */
  readonly lowestPercent?: number;
  /** With these, weather strikes when an airport has traffic, whatever the clock; otherwise from 09:00 to 20:00. */
  readonly requests?: Traffic;
}

const MILDEST_PERCENT = 90;
const DAYS_PER_SPELL = 28;

/** A week or less has the same weather every day, as in the paper; a longer period has a spell every few weeks. */
function spells(random: Random, { firstDate, lastDate }: DateRange): DateRange[] {
  const dayCount = horizonSteps({ firstDate, lastDate }) / STEPS_PER_DAY;
  if (dayCount <= 7) return [{ firstDate, lastDate }];
  return Array.from({ length: Math.ceil(dayCount / DAYS_PER_SPELL) }, () => {
    const length = between(random, 3, 7);
    const first = between(random, 0, dayCount - length);
    return { firstDate: addDays(firstDate, first), lastDate: addDays(firstDate, first + length - 1) };
  });
}

/** One bout of weather: one row, or two where it runs over midnight. */
function bout(
  random: Random,
  airport: string,
  dates: DateRange,
  centreMinutes: number,
  lowestPercent: number,
): ScenarioRow[] {
  const lengthMinutes = onGrid(between(random, 150, 480));
  const fromMinutes = modulo(onGrid(centreMinutes - lengthMinutes / 2), MINUTES_PER_DAY);
  const toMinutes = fromMinutes + lengthMinutes;
  const kind = oneOf(random, [undefined, undefined, "arrival", "departure"] as const);
  const steps = Math.floor(Math.max(0, MILDEST_PERCENT - lowestPercent) / 5);
  const limit = lowestPercent + 5 * between(random, 0, steps);
  const row = { airport, ...(kind && { kind }), ...dates, days: EVERY_DAY, limit, limitUnit: "percent" as const };
  if (toMinutes < MINUTES_PER_DAY) return [{ ...row, fromMinutes, toMinutes }];
  return [
    { ...row, fromMinutes, toMinutes: MINUTES_PER_DAY - STEP_MINUTES },
    { ...row, fromMinutes: 0, toMinutes: toMinutes - MINUTES_PER_DAY },
  ];
}

/** Bad-weather scenarios, the same for the same options. A larger count only adds to those of a smaller one. */
export function simulateScenarios(options: SimulateOptions): Scenario[] {
  const { airports, seed = 1, count = 20, lowestPercent = 60, requests = [] } = options;
  requireWhole("The number of scenarios", count, 0, 10_000);
  requireWhole("The lowest percentage", lowestPercent, 0, 99);
  const random = seededRandom(seed ^ 0x5ce9a210);
  const traffic = airports.map((airport) => requests.filter((request) => request.airport === airport));
  const rowsAt = (airport: number, dates: DateRange): ScenarioRow[] =>
    Array.from({ length: between(random, 1, 2) }).flatMap(() => {
      const centre =
        traffic[airport].length > 0 ? oneOf(random, traffic[airport]).timeMinutes : between(random, 540, 1200);
      return bout(random, airports[airport], dates, centre, lowestPercent);
    });
  return Array.from({ length: count }, (_, index) => ({
    name: `Simulated ${String(index + 1).padStart(2, "0")}`,
    rows: spells(random, options).flatMap((dates) => airports.flatMap((_code, airport) => rowsAt(airport, dates))),
  }));
}
