import {
  asDeclared,
  checkCapacitySize,
  checkDeclaredLimit,
  checkQuotaSize,
  curfewOf,
  isError,
  isQuota,
  joinCurfews,
  quotaAgreementCheck,
  sortDeclared,
  unmatchedCheck,
  type CountedTraits,
  type DeclaredCapacity,
  type DeclaredLimit,
  type Issue,
} from "#libs/domain/index.ts";
import {
  errorIn,
  warningsOrThrow,
  type ClockName,
  type FileIssue,
  type NamedFile,
  type ReadOptions,
} from "../input/issues.ts";
import { openFile, type OpenFile } from "../input/open.ts";
import type { Sheet } from "../input/workbook.ts";
import { clockOfColumn } from "../table/clock-names.ts";
import { sheetsOf } from "../table/header.ts";
import { issueInRow, type Table } from "../table/read.ts";
import { airportClocks, unknownZone } from "../zones/clock.ts";
import { layOutCapacity } from "../zones/declared-limits.ts";
import { bandTable, isBandHeader } from "./band-table.ts";
import { checkLimitTable, type LimitScope } from "./limit-files.ts";
import { capacityTable } from "./limits.ts";

export interface DeclarationScope extends LimitScope {
  /** With them, a limit that counts none of them gets a warning. */
  readonly requests?: readonly CountedTraits[];
}

const hasNumbers = ({ rows }: Sheet): boolean =>
  rows.some(
    ({ cells }) =>
      cells.filter((cell) => cell.trim() !== "").length > 1 && cells.some((cell) => /^\d+$/.test(cell.trim())),
  );

/** The table of quotas and night limits stands alone, in a worksheet of its own, or under the capacities. */
function splitTables(file: OpenFile): { capacities?: OpenFile; bands?: OpenFile } {
  const [capacities, bands]: Sheet[][] = [[], []];
  for (const sheet of sheetsOf(file)) {
    const start = sheet.rows.findIndex(isBandHeader);
    const above = start < 0 ? sheet : { ...sheet, rows: sheet.rows.slice(0, start) };
    if (hasNumbers(above)) capacities.push(above);
    if (start >= 0) bands.push(hasNumbers(above) ? { ...sheet, rows: sheet.rows.slice(start) } : sheet);
  }
  if (bands.length === 0) return { capacities: file };
  return {
    capacities: capacities.length > 0 ? { name: file.name, issues: [], sheets: capacities } : undefined,
    bands: { name: file.name, issues: file.issues, sheets: bands },
  };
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
  const { capacities, bands } = splitTables(await openFile(file, options));
  const named = (sheet: string): ReadOptions => ({ ...options, sheet: options.sheet ?? sheet });
  const ofCapacities = capacities && capacityTable(capacities, named("capacities"), scope);
  const ofBands = bands && bandTable(bands, named("quotas"), scope);
  const [unmatched, disagreeing] = [unmatchedCheck(scope.requests ?? []), quotaAgreementCheck()];
  function check(limit: DeclaredLimit): Issue[] {
    const issues = [...checkDeclaredLimit(limit, scope), ...(isQuota(limit) ? disagreeing(limit) : [])];
    return issues.some(isError) ? issues : [...issues, ...unmatched(limit)];
  }
  const tables: Table<DeclaredLimit>[] = [ofCapacities, ofBands].filter((table) => table !== undefined);
  const warnings = warningsOrThrow(tables.flatMap((table) => checkLimitTable(table, scope, check)));
  const read = sortDeclared(tables.flatMap(({ rows }) => rows.map(({ values }) => values)));
  const sizes = [...checkCapacitySize(read.windows, scope), ...checkQuotaSize([...read.bands, ...read.quotas], scope)];
  warningsOrThrow(sizes.map((issue) => issueInRow(tables[0], undefined, issue)));

  const limits: DeclaredLimit[] = [];
  let clock: ClockName | number = "period";
  for (const table of tables) {
    // The second table is on the clock of the first, unless it names its own.
    const own = scope.utcOffsetMinutes === undefined ? "period" : clockOfColumn(table, "fromMinutes", options);
    if (own !== "period") clock = own;
    for (const limit of await onClock(clock, table, scope)) limits.push(curfewOf(limit) ?? limit);
  }
  const declared = sortDeclared(limits);
  return { declared: { ...declared, bands: joinCurfews(declared.bands, scope) }, warnings };
}
