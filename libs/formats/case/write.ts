import { mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  dayNumber,
  STEP_MINUTES,
  weekdayOf,
  type CapacityRow,
  type Problem,
  type Scenario,
} from "#libs/domain/index.ts";
import type { NamedFile } from "../input/issues.ts";
import { gridOf, writeCsv } from "../table/write.ts";
import { CAPACITY_COLUMNS, QUOTA_COLUMNS, scenarioGrid } from "./limits.ts";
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

/** Distinct names that need no quoting, so that a reader which only splits at commas gets the same case. */
function plainlyNamed(scenarios: readonly Scenario[]): Scenario[] {
  const taken = new Set<string>();
  return scenarios.map((scenario) => {
    const plain = scenario.name.replace(/[\s,;"]+/g, " ").trim() || "scenario";
    let name = plain;
    for (let copy = 2; taken.has(name); copy++) name = `${plain} ${copy}`;
    taken.add(name);
    return { ...scenario, name };
  });
}

export function writeCaseFiles(problem: Problem): NamedFile[] {
  const grids = {
    "requests.csv": gridOf(REQUEST_COLUMNS, problem.requests),
    "links.csv": gridOf(LINK_COLUMNS, problem.links),
    "capacities.csv": gridOf(CAPACITY_COLUMNS, spanningPeriod(problem)),
    ...(problem.quotas?.length && { "quotas.csv": gridOf(QUOTA_COLUMNS, problem.quotas) }),
    "scenarios.csv": scenarioGrid(plainlyNamed(problem.scenarios)),
  };
  return Object.entries(grids).map(([name, grid]) => ({ name, bytes: Buffer.from(writeCsv(grid)) }));
}

export async function writeCaseFolder(dir: string, problem: Problem): Promise<void> {
  await mkdir(dir, { recursive: true });
  // One that is left from an earlier case would be read with this one.
  await rm(join(dir, "quotas.csv"), { force: true });
  await Promise.all(writeCaseFiles(problem).map(({ name, bytes }) => writeFile(join(dir, name), bytes)));
}
