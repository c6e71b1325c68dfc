import { checkCapacityRow, checkScenarioRow, type DateRange, isError, parseTime } from "#libs/domain/index.ts";
import { type LimitRow, toCapacityRow, toScenarioRow } from "./limit-row.ts";

type RowErrors = Partial<Record<keyof LimitRow, string>>;

function typingErrors(row: LimitRow): RowErrors {
  const errors: RowErrors = {};
  for (const field of ["windowMinutes", "stepMinutes", "limit"] as const) {
    const optional = row[field] === undefined || (field === "windowMinutes" && row.limitUnit && !row[field]);
    if (!optional && !/^\d+(\.\d+)?$/.test(row[field]!)) errors[field] = "Give a number.";
  }
  for (const field of ["from", "to"] as const) {
    if (parseTime(row[field]) === null) errors[field] = "Give a time from 00:00 to 23:55.";
  }
  for (const field of ["firstDate", "lastDate"] as const) if (!row[field]) errors[field] = "Give a date.";
  return errors;
}

const FIELDS: Readonly<Record<string, string>> = { fromMinutes: "from", toMinutes: "to" };

/** Rows never change in place, so each is checked once however often the page is drawn. */
const checked = new WeakMap<LimitRow, RowErrors>();

/** By the checks that the server makes on saving. */
export function errorsOf(row: LimitRow, period: DateRange): RowErrors {
  const known = checked.get(row);
  if (known) return known;
  const errors = typingErrors(row);
  if (Object.keys(errors).length === 0) {
    const issues = row.limitUnit
      ? checkScenarioRow(toScenarioRow(row), period)
      : checkCapacityRow(toCapacityRow(row), period);
    for (const { field, message } of issues.filter(isError))
      errors[(FIELDS[field] ?? field) as keyof LimitRow] ??= message;
  }
  checked.set(row, errors);
  return errors;
}

export function isValidRow(row: LimitRow, period: DateRange): boolean {
  return Object.keys(errorsOf(row, period)).length === 0;
}
