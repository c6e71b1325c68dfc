import {
  countsToward,
  dayNumber,
  EVERY_DAY,
  MINUTES_PER_DAY,
  operatingDays,
  STEP_MINUTES,
  STEPS_PER_DAY,
  type CapacityRow,
  type DateRange,
  type LimitKind,
  type SlotRequest,
} from "#libs/domain/index.ts";

const WINDOW_STEPS = 3;
const SHARES_OF_TOTAL: readonly [LimitKind, number][] = [
  ["arrival", 0.62],
  ["departure", 0.66],
  ["total", 1],
];
/** The paper's schedule has 1,366 conflicts a day among 3,317 movements. */
const CONFLICTS_PER_MOVEMENT = 0.41;
/** No airport is short of capacity for this long, so that most conflicts can be settled by moving. */
const SUSTAINED_STEPS = 6 * 12;

function rollingLoads(requests: readonly SlotRequest[], kind: LimitKind, lengthSteps: number): number[] {
  const loads = new Array<number>(STEPS_PER_DAY).fill(0);
  for (const request of requests) {
    if (!countsToward(request.kind, kind)) continue;
    const step = request.timeMinutes / STEP_MINUTES;
    for (let start = Math.max(0, step - lengthSteps + 1); start <= step; start++) loads[start]++;
  }
  return loads;
}

/** The total limit under which one day's requests are about as congested as the paper's. */
function totalLimitFor(requests: readonly SlotRequest[]): number {
  const loads = SHARES_OF_TOTAL.map(([kind]) => rollingLoads(requests, kind, WINDOW_STEPS));
  const missOf = (total: number): number => {
    const excess = SHARES_OF_TOTAL.flatMap(([, share], index) =>
      loads[index].map((load) => Math.max(0, load - Math.ceil(total * share))),
    );
    return excess.reduce((sum, over) => sum + over) - CONFLICTS_PER_MOVEMENT * requests.length;
  };
  const sustained = (Math.max(...rollingLoads(requests, "total", SUSTAINED_STEPS)) * WINDOW_STEPS) / SUSTAINED_STEPS;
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
    const total = totalLimitFor(thatDay.filter((request) => request.airport === airport));
    return SHARES_OF_TOTAL.map(([kind, share]) => ({
      airport,
      kind,
      windowMinutes: WINDOW_STEPS * STEP_MINUTES,
      stepMinutes: STEP_MINUTES,
      ...period,
      days: EVERY_DAY,
      fromMinutes: 0,
      toMinutes: MINUTES_PER_DAY - STEP_MINUTES,
      limit: Math.ceil(total * share),
    }));
  });
}
