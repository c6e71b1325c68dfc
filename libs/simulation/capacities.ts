import {
  dayNumber,
  EVERY_DAY,
  isoDate,
  MINUTES_PER_DAY,
  operatingDays,
  STEP_MINUTES,
  type CapacityRow,
  type DateRange,
  type IsoDate,
  type LimitKind,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { asRequested, windowLoads, type WindowLoad } from "#libs/evaluation/index.ts";

const WINDOW_MINUTES = 15;
const SHARES_OF_TOTAL: Record<LimitKind, number> = { arrival: 0.62, departure: 0.66, total: 1 };
/** The paper's schedule has 1,366 conflicts a day among 3,317 movements. */
const CONFLICTS_PER_MOVEMENT = 0.41;
/** No airport is short of capacity for this long, so that most conflicts can be settled by moving. */
const SUSTAINED_MINUTES = 6 * 60;

function rollingLimits(dates: DateRange, airport: string, total: number): CapacityRow[] {
  return (["arrival", "departure", "total"] as const).map((kind) => ({
    airport,
    kind,
    windowMinutes: WINDOW_MINUTES,
    stepMinutes: STEP_MINUTES,
    ...dates,
    days: EVERY_DAY,
    fromMinutes: 0,
    toMinutes: MINUTES_PER_DAY - STEP_MINUTES,
    limit: Math.ceil(total * SHARES_OF_TOTAL[kind]),
  }));
}

/** The total limit under which an airport's requests on one date are about as congested as the paper's. */
function totalLimitFor(airport: string, date: IsoDate, requests: readonly SlotRequest[]): number {
  const day = { firstDate: date, lastDate: date };
  const windowsOf = (capacities: CapacityRow[]): WindowLoad[] => {
    const problem = { ...day, requests, links: [], capacities, scenarios: [] };
    return windowLoads(problem, asRequested(problem), { airport, date });
  };
  const rows = rollingLimits(day, airport, 0);
  const windows = windowsOf(rows);
  const missOf = (total: number): number =>
    windows.reduce((sum, { kind, load }) => sum + Math.max(0, load - Math.ceil(total * SHARES_OF_TOTAL[kind])), 0) -
    CONFLICTS_PER_MOVEMENT * requests.length;
  const longWindows = windowsOf([{ ...rows[0], kind: "total", windowMinutes: SUSTAINED_MINUTES }]);
  const sustained = (Math.max(...longWindows.map(({ load }) => load)) * WINDOW_MINUTES) / SUSTAINED_MINUTES;
  let total = Math.max(1, Math.ceil(sustained));
  while (Math.abs(missOf(total + 1)) < Math.abs(missOf(total))) total++;
  return total;
}

/** Rolling 15-minute limits on arrivals, departures and both, sized to a day in the middle of the period. */
export function declareCapacities(
  period: DateRange,
  airports: readonly string[],
  requests: readonly SlotRequest[],
): CapacityRow[] {
  const middleDay = Math.floor((dayNumber(period.firstDate) + dayNumber(period.lastDate)) / 2);
  const thatDay = requests.filter((request) => operatingDays(request).includes(middleDay));
  return airports.flatMap((airport) => {
    const here = thatDay.filter((request) => request.airport === airport);
    return rollingLimits(period, airport, totalLimitFor(airport, isoDate(middleDay), here));
  });
}
