import {
  addDays,
  EVERY_DAY,
  isIsoDate,
  operatingDates,
  seededRandom,
  type DateRange,
  type IsoDate,
  type Problem,
  type Random,
  type SeriesDates,
} from "#libs/domain/index.ts";
import { declareCapacities } from "./capacities.ts";
import { between, oneOf, requireWhole } from "./draws.ts";
import { ScheduleBuilder } from "./rotations.ts";
import { simulateScenarios } from "./scenarios.ts";
import { chooseAirlines, chooseAirports } from "./world.ts";

export interface GenerateOptions {
  readonly seed?: number;
  /** How many, or their codes. */
  readonly airports?: number | readonly string[];
  readonly series?: number;
  readonly airlines?: number;
  readonly firstDate?: IsoDate;
  readonly days?: number;
  /** Series that skip weekdays, start late or end early. On by default for more than two weeks. */
  readonly ragged?: boolean;
  readonly scenarios?: number;
}

const WEEKDAY_PATTERNS = ["1357", "246", "12345", "135", "257", "147", "36", "67", "5"];

function raggedDates(random: Random, period: DateRange, dayCount: number): SeriesDates {
  const third = Math.floor(dayCount / 3);
  const trimmed = (): number => (random() < 0.3 ? between(random, 0, third) : 0);
  const days = random() < 0.6 ? EVERY_DAY : oneOf(random, WEEKDAY_PATTERNS);
  const [firstDate, lastDate] = [addDays(period.firstDate, trimmed()), addDays(period.lastDate, -trimmed())];
  const dates = operatingDates({ firstDate, lastDate, days });
  return dates.length > 0
    ? { firstDate: dates[0], lastDate: dates[dates.length - 1], days }
    : { ...period, days: EVERY_DAY };
}

/**
 * A simulated problem, the same for the same options. The defaults have the paper's shape: CAN, SZX and SYX, 3,317
 * series, 7 days and 20 scenarios. Request ids start with SIM and scenario names with Simulated.
 */
export function generateProblem(options: GenerateOptions = {}): Problem {
  const { seed = 1, airports = 3, series = 3317, airlines = 12, firstDate = "2027-03-29", days = 7 } = options;
  const { ragged = days > 14, scenarios = 20 } = options;
  requireWhole("The number of airports", typeof airports === "number" ? airports : airports.length, 1, 600);
  requireWhole("The number of series", series, 1, 1_000_000);
  requireWhole("The number of airlines", airlines, 1, 60);
  requireWhole("The number of days", days, 1, 731);
  if (!isIsoDate(firstDate)) throw new RangeError(`The first date must be a date as YYYY-MM-DD, not "${firstDate}".`);

  const random = seededRandom(seed);
  const period = { firstDate, lastDate: addDays(firstDate, days - 1) };
  const [coordinated, outstations] = chooseAirports(random, airports);
  const drawDates = (): SeriesDates => (ragged ? raggedDates(random, period, days) : { ...period, days: EVERY_DAY });
  const setting = { random, coordinated, outstations, airlines: chooseAirlines(airlines), drawDates };
  const { requests, links } = new ScheduleBuilder(setting, series);
  const codes = coordinated.map(({ code }) => code);
  return {
    ...period,
    requests,
    links,
    capacities: declareCapacities(period, codes, requests),
    scenarios: simulateScenarios({ ...period, seed, count: scenarios, airports: codes, requests }),
  };
}
