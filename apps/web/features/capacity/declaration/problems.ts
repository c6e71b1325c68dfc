// What is wrong or doubtful in a declaration, by the checks that the server makes on saving.
import {
  agreementCheck,
  checkDeclaredLimit,
  type DateRange,
  type DeclaredLimit,
  formatTime,
  type Issue,
} from "#libs/domain/index.ts";
import { CLOSED, type Column, type Hours, isAmount, type Run, runsOf, windowsOfRun } from "./column.ts";
import { type Entry, isColumn } from "./entry.ts";

export interface Problem extends Pick<Issue, "severity" | "message"> {
  readonly entry: Entry;
  /** The cells at fault. Without them it is the whole entry. */
  readonly hours?: Hours;
}

export const isFault = ({ severity }: Problem): boolean => severity === "error";

function runProblems(column: Column, run: Run, period: DateRange): Problem[] {
  const at = { entry: column, hours: run };
  if (run.text === "" || run.text === CLOSED) return [];
  if (!isAmount(run.text)) {
    const message = `"${run.text.slice(0, 30)}" is not a limit. Give a number, "closed", or nothing for no limit.`;
    return [{ ...at, severity: "error", message }];
  }
  const windows = windowsOfRun(column, run);
  const endMinutes = run.lastStartMinutes + windows.windowMinutes;
  if (windows.limit === 0 && endMinutes > run.untilMinutes) {
    const message = `The last of these windows keeps the airport closed until ${formatTime(endMinutes)}. Type "closed" to close only these hours.`;
    return [{ ...at, severity: "warning", message }];
  }
  return checkDeclaredLimit(windows, period)
    .filter(({ field }) => field === "limit")
    .map(({ severity, message }) => ({ ...at, severity, message }));
}

/** A column without its cells. */
const limitOf = (entry: Entry): DeclaredLimit =>
  isColumn(entry) ? { ...entry.heading, fromMinutes: 0, toMinutes: 0, limit: 0 } : entry;

function ownProblems(entry: Entry, period: DateRange): Problem[] {
  return [
    ...checkDeclaredLimit(limitOf(entry), period).map(({ severity, message }) => ({ entry, severity, message })),
    ...(isColumn(entry) ? runsOf(entry).flatMap((run) => runProblems(entry, run, period)) : []),
  ];
}

/** Entries never change in place, so each is checked once however often the page is drawn. */
const checked = new WeakMap<Entry, Problem[]>();

export function problemsOf(entries: readonly Entry[], period: DateRange): Problem[] {
  const disagreeing = agreementCheck();
  return entries.flatMap((entry) => {
    const own = checked.get(entry) ?? ownProblems(entry, period);
    checked.set(entry, own);
    return [...own, ...disagreeing(limitOf(entry)).map(({ severity, message }) => ({ entry, severity, message }))];
  });
}
