import {
  agreementCheck,
  asDeclared,
  checkCapacitySize,
  checkDeclaredLimit,
  checkQuotaSize,
  curfewOf,
  isError,
  joinCurfews,
  sortDeclared,
  unmatchedCheck,
  type CountedTraits,
  type DeclaredCapacity,
  type DeclaredLimit,
  type Issue,
} from "#libs/domain/index.ts";
import {
  errorIn,
  warningIn,
  warningsOrThrow,
  type ClockName,
  type FileIssue,
  type NamedFile,
  type ReadOptions,
} from "../input/issues.ts";
import { openFile } from "../input/open.ts";
import { clockInHeading, clockOfColumn, statedInHeading } from "../table/clock-names.ts";
import { issueInRow, type Table } from "../table/read.ts";
import { airportClocks, unknownZone } from "../zones/clock.ts";
import { layOutCapacity } from "../zones/declared-limits.ts";
import { declarationTables } from "./declaration-tables.ts";
import { checkLimitTable, type LimitScope } from "./limit-files.ts";

export interface DeclarationScope extends LimitScope {
  /** With them, a limit that counts none of them gets a warning. */
  readonly requests?: readonly CountedTraits[];
}

/** As in "Night limits (local time)". After a time, UTC may only stamp the file. */
const CLOCK_IN_TITLE = /\blocal time\b|\((?:local|lt)\)|(?<!\d:\d\d ?)\((?:utc|gmt)\)/i;

/** The clock that a table names, over any of its times or in its title. */
function ownClock(table: Table<DeclaredLimit>, options: ReadOptions): ClockName | number {
  const fields = ["fromMinutes", "untilMinutes", "toMinutes", "hours"];
  const field = fields.find((each) => statedInHeading(table.headingOf(each)) !== undefined) ?? fields[0];
  const clock = clockOfColumn(table, field, options);
  return clock === "period" && !options.clock
    ? (clockInHeading(CLOCK_IN_TITLE.exec(table.title)?.[0]) ?? clock)
    : clock;
}

/** Local times stay as they are written. Those on any other clock than the period's are moved to it. */
async function onClock(
  name: ClockName | number,
  table: Table<DeclaredLimit>,
  scope: LimitScope,
): Promise<readonly DeclaredLimit[]> {
  const limits = table.rows.map(({ values }) => values);
  const { utcOffsetMinutes = 0 } = scope;
  const offset = name === "utc" ? 0 : name;
  if (offset === "period" || offset === utcOffsetMinutes) return limits;
  const local = limits.map((limit) => ({ ...limit, localTime: true }));
  const airports = limits.map(({ airport }) => airport);
  if (offset === "local") {
    const clocks = await airportClocks(airports, scope.zones);
    const lost = table.rows.find(({ values }) => !clocks.has(values.airport));
    if (lost) warningsOrThrow([errorIn(table.placeOf(lost.line, "airport"), unknownZone(lost.values.airport))]);
    return local;
  }
  const clocks = new Map(airports.map((airport) => [airport, () => offset]));
  const { windows, quotas } = asDeclared(layOutCapacity(sortDeclared(local), { ...scope, utcOffsetMinutes }, clocks));
  return [...windows, ...quotas];
}

/** Capacities, quotas and night limits, or both. Closed hours become curfews. Throws a `FileError` that lists every bad row. */
export async function readDeclaration(
  file: NamedFile,
  scope: DeclarationScope,
  options: ReadOptions = {},
): Promise<{ declared: DeclaredCapacity; warnings: FileIssue[] }> {
  const { tables, issues: ofLayout } = declarationTables(await openFile(file, options), options, scope);
  const [unmatched, disagreeing] = [unmatchedCheck(scope.requests ?? []), agreementCheck()];
  function check(limit: DeclaredLimit): Issue[] {
    const issues = [...checkDeclaredLimit(limit, scope), ...disagreeing(limit)];
    return issues.some(isError) ? issues : [...issues, ...unmatched(limit)];
  }
  const warnings = warningsOrThrow([...ofLayout, ...tables.flatMap((table) => checkLimitTable(table, scope, check))]);
  const read = sortDeclared(tables.flatMap(({ rows }) => rows.map(({ values }) => values)));
  const sizes = [...checkCapacitySize(read.windows, scope), ...checkQuotaSize([...read.bands, ...read.quotas], scope)];
  warningsOrThrow(sizes.map((issue) => issueInRow(tables[0], undefined, issue)));

  const limits: DeclaredLimit[] = [];
  const clocks = tables.map((table) => (scope.utcOffsetMinutes === undefined ? "period" : ownClock(table, options)));
  if (clocks[0] === "period" && clocks.includes("local")) {
    const message = "This table names no clock, and is read on the period's. A later one is in local time.";
    warnings.push(warningIn(tables[0].placeOf(tables[0].headerLine), message));
  }
  for (const [index, table] of tables.entries()) {
    // A table is on the clock of the one before it, unless it names its own.
    const clock = clocks.slice(0, index + 1).findLast((own) => own !== "period") ?? "period";
    for (const limit of await onClock(clock, table, scope)) limits.push(curfewOf(limit) ?? limit);
  }
  const declared = sortDeclared(limits);
  return { declared: { ...declared, bands: joinCurfews(declared.bands, scope) }, warnings };
}
