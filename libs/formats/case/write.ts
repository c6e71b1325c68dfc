import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  dayNumber,
  INPUT_LIMITS,
  STEP_MINUTES,
  weekdayOf,
  type CapacityRow,
  type Problem,
  type QuotaRow,
} from "#libs/domain/index.ts";
import type { NamedFile } from "../input/issues.ts";
import { gridOf, writeCsv } from "../table/write.ts";
import { CAPACITY_COLUMNS, QUOTA_COLUMNS, scenarioGrid } from "./limits.ts";
import { withOwnWeeks } from "./quota-weeks.ts";
import { LINK_COLUMNS, REQUEST_COLUMNS } from "./requests.ts";

/** A case's period is the span of its capacities. A row on a weekday that its date is not names no window, yet counts. */
function spanningPeriod({ capacities, requests, firstDate, lastDate }: Problem): CapacityRow[] {
  const { airport = requests[0]?.airport ?? "ZZZ", kind = "total", windowMinutes = 60 } = capacities[0] ?? {};
  const markers = [...new Set([firstDate, lastDate])]
    .filter((date) => !capacities.some((row) => row.firstDate === date || row.lastDate === date))
    .map((date) => ({ firstDate: date, lastDate: date, days: String(weekdayOf(dayNumber(date) + 1)) }));
  const window = { airport, kind, windowMinutes, stepMinutes: STEP_MINUTES, fromMinutes: 0, toMinutes: 0, limit: 0 };
  return [...capacities, ...markers.map((dates) => ({ ...window, ...dates }))];
}

/** A name that needs no quoting, so that a reader which only splits at commas gets the same case. */
function plainly(name: string): string {
  return name.replace(/[\s,;"]+/g, " ").trim();
}

/** The same, and distinct. Of one that is too long, the end is kept. */
function distinctNames(names: readonly string[], noun: string): string[] {
  const taken = new Set<string>();
  return names.map((given) => {
    const plain = plainly(given) || noun;
    let name = plain.slice(-INPUT_LIMITS.nameLength);
    for (let copy = 2; taken.has(name); copy++) name = `${plain} ${copy}`.slice(-INPUT_LIMITS.nameLength);
    taken.add(name);
    return name;
  });
}

function plainQuotas(rows: readonly QuotaRow[]): QuotaRow[] {
  const quotas = [...new Set(rows.map(({ name }) => name))].flatMap((name) =>
    withOwnWeeks(rows.filter((row) => row.name === name)),
  );
  const names = distinctNames(
    quotas.map(([{ name }]) => name),
    "quota",
  );
  return quotas.flatMap((own, index) => own.map((row) => ({ ...row, name: names[index] })));
}

export function writeCaseFiles(problem: Problem): NamedFile[] {
  const capacities = spanningPeriod(problem).map((row) => (row.name ? { ...row, name: plainly(row.name) } : row));
  const names = distinctNames(
    problem.scenarios.map(({ name }) => name),
    "scenario",
  );
  const grids = {
    "requests.csv": gridOf(REQUEST_COLUMNS, problem.requests),
    "links.csv": gridOf(LINK_COLUMNS, problem.links),
    "capacities.csv": gridOf(CAPACITY_COLUMNS, capacities),
    ...(problem.quotas?.length && { "quotas.csv": gridOf(QUOTA_COLUMNS, plainQuotas(problem.quotas)) }),
    "scenarios.csv": scenarioGrid(problem.scenarios.map(({ rows }, index) => ({ name: names[index], rows }))),
  };
  return Object.entries(grids).map(([name, grid]) => ({ name, bytes: Buffer.from(writeCsv(grid)) }));
}

export async function writeCaseFolder(dir: string, problem: Problem): Promise<void> {
  await mkdir(dir, { recursive: true });
  // One that is left from an earlier case would be read with this one.
  await rm(join(dir, "quotas.csv"), { force: true });
  await Promise.all(writeCaseFiles(problem).map(({ name, bytes }) => writeFile(join(dir, name), bytes)));
}
