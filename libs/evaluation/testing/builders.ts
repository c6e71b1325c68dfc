import { EVERY_DAY, parseTime } from "#libs/domain/index.ts";
import type { CapacityRow, Link, Problem, Scenario, ScenarioRow, SlotRequest } from "#libs/domain/index.ts";

/** A Monday. */
export const FIRST_DATE = "2027-03-29";
export const ONE_DAY = { firstDate: FIRST_DATE, lastDate: FIRST_DATE };
export const ONE_WEEK = { firstDate: FIRST_DATE, lastDate: "2027-04-04" };

export const at = (time: string) => parseTime(time)!;

export function departure(id: string, time: string, more: Partial<SlotRequest> = {}): SlotRequest {
  return {
    id,
    airline: "AA",
    flight: "1",
    airport: "CAN",
    kind: "departure",
    timeMinutes: at(time),
    ...ONE_DAY,
    days: EVERY_DAY,
    ...more,
  };
}

export function arrival(id: string, time: string, more: Partial<SlotRequest> = {}): SlotRequest {
  return departure(id, time, { kind: "arrival", ...more });
}

export function link(fromId: string, toId: string, minMinutes: number, maxMinutes?: number, dayOffset = 0): Link {
  return { fromId, toId, dayOffset, minMinutes, maxMinutes };
}

const ALL_DAY = { airport: "CAN", ...ONE_WEEK, days: EVERY_DAY, fromMinutes: 0, toMinutes: at("23:55") };

/** So many movements at CAN in every 5 minutes, unless `more` says otherwise. */
export function capacity(limit: number, more: Partial<CapacityRow> = {}): CapacityRow {
  return { ...ALL_DAY, kind: "total", windowMinutes: 5, stepMinutes: 5, limit, ...more };
}

export function between(from: string, to: string) {
  return { fromMinutes: at(from), toMinutes: at(to) };
}

export function scenario(name: string, limit: number, more: Partial<ScenarioRow> = {}): Scenario {
  return { name, rows: [{ ...ALL_DAY, limit, limitUnit: "movements", ...more }] };
}

export function problemOf(requests: SlotRequest[], more: Partial<Problem> = {}): Problem {
  return { ...ONE_DAY, requests, links: [], capacities: [], scenarios: [], ...more };
}

export function pinsOf(shifts: Record<string, number | null>) {
  return Object.entries(shifts).map(([requestId, shiftMinutes]) => ({ requestId, shiftMinutes }));
}
