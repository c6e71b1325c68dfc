import { checkScenarioRow, type DateRange, isError, parseTime } from "#libs/domain/index.ts";
import { type Cut, toScenarioRow } from "./cut.ts";

type CutErrors = Partial<Record<keyof Cut, string>>;

function typingErrors(row: Cut): CutErrors {
  const errors: CutErrors = {};
  for (const field of ["windowMinutes", "limit"] as const) {
    const optional = field === "windowMinutes" && !row[field];
    if (!optional && !/^\d+(\.\d+)?$/.test(row[field])) errors[field] = "Give a number.";
  }
  for (const field of ["from", "to"] as const) {
    if (parseTime(row[field]) === null) errors[field] = "Give a time from 00:00 to 23:55.";
  }
  for (const field of ["firstDate", "lastDate"] as const) if (!row[field]) errors[field] = "Give a date.";
  return errors;
}

const FIELDS: Readonly<Record<string, string>> = { fromMinutes: "from", toMinutes: "to" };

/** Rows never change in place, so each is checked once however often the page is drawn. */
const checked = new WeakMap<Cut, CutErrors>();

/** By the checks that the server makes on saving. */
export function errorsOf(row: Cut, period: DateRange): CutErrors {
  const known = checked.get(row);
  if (known) return known;
  const errors = typingErrors(row);
  if (Object.keys(errors).length === 0) {
    const issues = checkScenarioRow(toScenarioRow(row), period);
    for (const { field, message } of issues.filter(isError)) errors[(FIELDS[field] ?? field) as keyof Cut] ??= message;
  }
  checked.set(row, errors);
  return errors;
}

export function isValidCut(row: Cut, period: DateRange): boolean {
  return Object.keys(errorsOf(row, period)).length === 0;
}
