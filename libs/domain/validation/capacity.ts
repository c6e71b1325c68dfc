import type { CapacityRow, Scenario, ScenarioRow } from "../problem.ts";
import type { DateRange } from "../series.ts";
import { formatTime, MINUTES_PER_DAY, STEP_MINUTES } from "../time.ts";
import { horizonSteps } from "../windows.ts";
import { checkAirportCode, checkMinutes, checkSeries, checkTimeOfDay, checkWhole } from "./fields.ts";
import { errorAt, INPUT_LIMITS, type Issue, type IssueCode } from "./issue.ts";

export function tolerating(codes: readonly IssueCode[], issues: Issue[]): Issue[] {
  return issues.map((issue) => (codes.includes(issue.code) ? { ...issue, severity: "warning" } : issue));
}

function checkHours({ fromMinutes, toMinutes }: CapacityRow | ScenarioRow): Issue[] {
  const issues = [...checkTimeOfDay("fromMinutes", fromMinutes), ...checkTimeOfDay("toMinutes", toMinutes)];
  if (issues.length > 0 || fromMinutes <= toMinutes) return issues;
  const [from, to] = [formatTime(fromMinutes), formatTime(toMinutes)];
  const message = `${to} is before ${from}. To run past midnight, use two rows: ${from} to 23:55 and 00:00 to ${to}.`;
  return [errorAt("toMinutes", "INVALID_VALUE", message)];
}

function checkWindows(row: CapacityRow | ScenarioRow, period: DateRange): Issue[] {
  return [
    ...checkAirportCode("airport", row.airport),
    ...checkMinutes("windowMinutes", row.windowMinutes, STEP_MINUTES, INPUT_LIMITS.windowMinutes),
    ...tolerating(["NO_OPERATING_DATE"], checkSeries(row, period)),
    ...checkHours(row),
  ];
}

export function checkCapacityRow(row: CapacityRow, period: DateRange): Issue[] {
  return [
    ...checkWindows(row, period),
    ...checkMinutes("stepMinutes", row.stepMinutes, STEP_MINUTES, MINUTES_PER_DAY),
    ...checkWhole("limit", row.limit, 0, INPUT_LIMITS.movementsPerWindow),
  ];
}

function checkReducedLimit({ limit, limitUnit }: ScenarioRow): Issue[] {
  if (limitUnit === "movements") return checkWhole("limit", limit, 0, INPUT_LIMITS.movementsPerWindow);
  if (limit >= 0 && limit <= 100) return [];
  return [errorAt("limit", "INVALID_VALUE", `${limit}% must be from 0% to 100%: a scenario only lowers capacity.`)];
}

/** Dates outside the period are only a warning here: they lower nothing. */
export function checkScenarioRow(row: ScenarioRow, period: DateRange): Issue[] {
  return [...tolerating(["OUTSIDE_PERIOD"], checkWindows(row, period)), ...checkReducedLimit(row)];
}

export function checkCount(field: string, count: number, limit: number, things: string): Issue[] {
  if (count <= limit) return [];
  const [has, most] = [count, limit].map((value) => value.toLocaleString("en"));
  return [errorAt(field, "LIMIT_EXCEEDED", `There are ${has} ${things}. The limit is ${most}.`)];
}

export function checkCapacitySize(rows: readonly CapacityRow[], period: DateRange): Issue[] {
  const families = new Set(rows.map((row) => `${row.airport} ${row.kind} ${row.windowMinutes}`));
  return [
    ...checkCount("capacities", rows.length, INPUT_LIMITS.capacityRows, "capacity rows"),
    ...checkCount("capacities", families.size * horizonSteps(period), INPUT_LIMITS.windows, "windows"),
  ];
}

export function checkScenarioSize(scenarios: readonly Scenario[]): Issue[] {
  const rowCount = scenarios.reduce((sum, scenario) => sum + scenario.rows.length, 0);
  return [
    ...checkCount("scenarios", scenarios.length, INPUT_LIMITS.scenarios, "scenarios"),
    ...checkCount("scenarios", rowCount, INPUT_LIMITS.scenarioRows, "scenario rows"),
  ];
}
