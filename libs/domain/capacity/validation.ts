import { checkCount, checkWhole } from "../checks.ts";
import { errorAt, INPUT_LIMITS, tolerating, type Issue } from "../issue.ts";
import { checkAirportCode } from "../schedule/request-validation.ts";
import { horizonSteps, type DateRange } from "../season/series.ts";
import { formatTime, MINUTES_PER_DAY, STEP_MINUTES } from "../season/time.ts";
import { checkMinutes, checkSeries, checkTimeOfDay } from "../season/validation.ts";
import type { CapacityRow, Scenario, ScenarioRow } from "./declaration.ts";
import { checkLimit, checkMeasure, onlyFor } from "./measure-validation.ts";
import { familyKey } from "./windows.ts";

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

function checkStands(row: CapacityRow): Issue[] {
  const fields = ["bufferMinutes", "unlinkedMinutes"] as const;
  if (row.counts !== "stands") return fields.flatMap((field) => onlyFor("stands", row, field, row[field]));
  const issues = fields.flatMap((field) => checkMinutes(field, row[field], 0, MINUTES_PER_DAY));
  const refuse = (field: string, message: string): void => void issues.push(errorAt(field, "INVALID_VALUE", message));
  if (row.kind !== "total") refuse("kind", "Stands count aircraft on the ground, so the kind must be total.");
  if (row.windowMinutes !== STEP_MINUTES)
    refuse("windowMinutes", `Stands are counted at each moment, so the window must be ${STEP_MINUTES} minutes.`);
  return issues;
}

export function checkCapacityRow(row: CapacityRow, period: DateRange): Issue[] {
  return [
    ...checkWindows(row, period),
    ...checkMinutes("stepMinutes", row.stepMinutes, STEP_MINUTES, MINUTES_PER_DAY),
    ...checkLimit(row, INPUT_LIMITS.movementsPerWindow),
    ...checkMeasure(row),
    ...checkStands(row),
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

export function checkCapacitySize(rows: readonly CapacityRow[], period: DateRange): Issue[] {
  const families = new Set(rows.map(familyKey));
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
