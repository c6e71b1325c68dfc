import type { Call } from "#libs/coordination/platform/index.ts";
import type { Period } from "#libs/db/index.ts";
import {
  dayNumber,
  type IsoDate,
  type LimitKind,
  MINUTES_PER_DAY,
  type MovementKind,
  STEPS_PER_DAY,
} from "#libs/domain/index.ts";
import { type HeatCell, heatMap, movementCounts, windowLoads } from "#libs/evaluation/index.ts";
import { type Focus, openView, requestedSchedule } from "./view.ts";

const HEAT_COLUMN_MINUTES = 30;
const DEMAND_DAYS = 2;

interface LoadPoint {
  readonly start: number;
  readonly requested: number;
  readonly allocated: number | null;
  readonly limit: number;
  readonly scenarioLimit: number | null;
}

interface LoadCurve {
  readonly kind: LimitKind;
  readonly windowMinutes: number;
  readonly points: LoadPoint[];
}

interface HeatMap {
  readonly columnMinutes: number;
  readonly rows: { readonly date: IsoDate; readonly utilisation: (number | null)[] }[];
}

type DayFocus = Focus & { readonly airport: string; readonly date: IsoDate };

/** One curve for each limit that has a window on the date. */
export async function loadCurves(call: Call, period: Period, focus: DayFocus): Promise<LoadCurve[]> {
  const { problem, shifts } = await openView(call, period, focus);
  const filter = { airport: focus.airport, date: focus.date, scenario: focus.scenario ?? undefined };
  const allocated = focus.version == null ? null : windowLoads(problem, shifts, filter);
  const curves = new Map<string, LoadCurve>();
  windowLoads(problem, requestedSchedule(problem).shifts, filter).forEach((window, index) => {
    const { kind, windowMinutes } = window;
    const key = `${kind} ${windowMinutes}`;
    const curve = curves.get(key) ?? { kind, windowMinutes, points: [] };
    curves.set(key, curve);
    curve.points.push({
      start: window.startMinutes,
      requested: window.load,
      allocated: allocated?.[index].load ?? null,
      limit: window.declaredLimit,
      scenarioLimit: focus.scenario == null ? null : window.limit,
    });
  });
  return [...curves.values()];
}

/** Under a curfew there is no ratio, so each movement counts as one whole limit too many. */
function utilisationOf({ load, limit }: HeatCell): number | null {
  if (load === null || limit === null) return null;
  return limit > 0 ? load / limit : load && load + 1;
}

export async function loadHeatMap(
  call: Call,
  period: Period,
  focus: Focus & { readonly airport: string; readonly kind?: LimitKind | null },
): Promise<HeatMap> {
  const { problem, shifts } = await openView(call, period, focus);
  const filter = { airport: focus.airport, kind: focus.kind ?? undefined, scenario: focus.scenario ?? undefined };
  const cells = heatMap(problem, shifts, { ...filter, binMinutes: HEAT_COLUMN_MINUTES });
  const columns = MINUTES_PER_DAY / HEAT_COLUMN_MINUTES;
  const rows = Array.from({ length: cells.length / columns }, (_, day) => ({
    date: cells[day * columns].date,
    utilisation: cells.slice(day * columns, (day + 1) * columns).map(utilisationOf),
  }));
  return { columnMinutes: HEAT_COLUMN_MINUTES, rows };
}

/** Requested movements at each step of a date and the next. */
export async function loadDemand(
  call: Call,
  period: Period,
  focus: DayFocus,
): Promise<{ arrivals: number[]; departures: number[] }> {
  const { problem } = await openView(call, period, focus);
  const first = (dayNumber(focus.date) - dayNumber(problem.firstDate)) * STEPS_PER_DAY;
  const countsOf = (kind: MovementKind): number[] => {
    const counts = movementCounts(problem, requestedSchedule(problem).shifts, focus.airport, kind);
    return Array.from({ length: DEMAND_DAYS * STEPS_PER_DAY }, (_, step) => counts[first + step] ?? 0);
  };
  return { arrivals: countsOf("arrival"), departures: countsOf("departure") };
}
