import {
  asDeclared,
  checkCapacityRow,
  checkCapacitySize,
  checkQuotaRow,
  checkQuotaSize,
  declaredQuota,
  quotaAgreementCheck,
  unmatchedCheck,
  type CapacityRow,
  type CountedTraits,
  type DeclaredCapacity,
  type Issue,
  type QuotaRow,
} from "#libs/domain/index.ts";
import { errorIn, warningsOrThrow, type FileIssue, type NamedFile, type ReadOptions } from "../input/issues.ts";
import { openFile, type OpenFile } from "../input/open.ts";
import { clockOfColumn } from "../table/clock-names.ts";
import { findHeaders } from "../table/header.ts";
import { issueInRow, type Table } from "../table/read.ts";
import { airportClocks, unknownZone } from "../zones/clock.ts";
import { layOutCapacity } from "../zones/declared-limits.ts";
import { checkLimitTable, type LimitScope } from "./limit-files.ts";
import { capacityTable, QUOTA_COLUMNS, quotaTable } from "./limits.ts";

export interface DeclarationScope extends LimitScope {
  /** With them, a limit that counts none of them gets a warning. */
  readonly requests?: readonly CountedTraits[];
}

interface Part {
  readonly declared: DeclaredCapacity;
  readonly issues: readonly FileIssue[];
}

const NOTHING: Part = { declared: { windows: [], bands: [], quotas: [] }, issues: [] };

/** A table of quotas is known by its column `per`. A workbook may have one beside its capacities. */
function splitByKind(file: OpenFile, options: ReadOptions): { capacities?: OpenFile; quotas?: OpenFile } {
  const ofQuotas = findHeaders(file, QUOTA_COLUMNS, options)
    .filter(({ positions }) => positions.has("per") && positions.has("limit"))
    .filter(({ headings }) => !headings.some((heading) => /window/i.test(heading)))
    .map(({ sheet }) => sheet);
  if (ofQuotas.length === 0) return { capacities: file };
  if (!("sheets" in file)) return { quotas: file };
  const others = file.sheets.filter(
    (sheet) => !ofQuotas.includes(sheet) && sheet.rows.some(({ cells }) => cells.some((cell) => /^\d+$/.test(cell))),
  );
  return {
    quotas: { ...file, sheets: ofQuotas },
    capacities: others.length > 0 ? { ...file, sheets: others, issues: [] } : undefined,
  };
}

/** Local times stay as they are written. Those on any other clock than the period's are moved to it. */
async function readPart<T extends CapacityRow | QuotaRow>(
  table: Table<T>,
  scope: DeclarationScope,
  options: ReadOptions,
  checkRow: (row: T) => Issue[],
  declare: (rows: (T & { localTime?: boolean })[]) => DeclaredCapacity,
): Promise<Part> {
  const issues = checkLimitTable(table, scope, checkRow);
  const rows = table.rows.map(({ values }) => values);
  const { utcOffsetMinutes } = scope;
  const name = utcOffsetMinutes === undefined ? "period" : clockOfColumn(table, "fromMinutes", options);
  const offset = name === "utc" ? 0 : name;
  if (offset === "period" || offset === utcOffsetMinutes) return { declared: declare(rows), issues };
  const declared = declare(rows.map((row) => ({ ...row, localTime: true })));
  const airports = rows.map(({ airport }) => airport);
  if (offset === "local") {
    const clocks = await airportClocks(airports, scope.zones);
    const lost = table.rows.find(({ values }) => !clocks.has(values.airport));
    if (lost) issues.push(errorIn(table.placeOf(lost.line, "airport"), unknownZone(lost.values.airport)));
    return { declared, issues };
  }
  warningsOrThrow(issues);
  const clocks = new Map(airports.map((airport) => [airport, () => offset]));
  const period = { ...scope, utcOffsetMinutes: utcOffsetMinutes ?? 0 };
  return { declared: asDeclared(layOutCapacity(declared, period, clocks)), issues };
}

/** A table of capacities, one of quotas, or a workbook with both. Throws a `FileError` that lists every bad row. */
export async function readDeclaration(
  file: NamedFile,
  scope: DeclarationScope,
  options: ReadOptions = {},
): Promise<{ declared: DeclaredCapacity; warnings: FileIssue[] }> {
  const files = splitByKind(await openFile(file, options), options);
  const [unmatched, disagreeing] = [unmatchedCheck(scope.requests ?? []), quotaAgreementCheck()];
  const named = (sheet: string): ReadOptions => ({ ...options, sheet: options.sheet ?? sheet });
  const capacities = files.capacities && capacityTable(files.capacities, named("capacities"), scope);
  const quotas = files.quotas && quotaTable(files.quotas, named("quotas"), scope);
  const ofWindows = capacities
    ? await readPart(
        capacities,
        scope,
        options,
        (row) => [...checkCapacityRow(row, scope), ...unmatched(row)],
        (windows) => ({ ...NOTHING.declared, windows }),
      )
    : NOTHING;
  const ofQuotas = quotas
    ? await readPart(
        quotas,
        scope,
        options,
        (row) => [...checkQuotaRow(row, scope), ...disagreeing(row), ...unmatched(row)],
        (rows) => ({ ...NOTHING.declared, quotas: rows.map(declaredQuota) }),
      )
    : NOTHING;
  const declared = { ...ofWindows.declared, quotas: ofQuotas.declared.quotas };
  const located = (table: Table<unknown> | undefined, issues: Issue[]): FileIssue[] =>
    table ? issues.map((issue) => issueInRow(table, undefined, issue)) : [];
  const warnings = warningsOrThrow([
    ...ofWindows.issues,
    ...ofQuotas.issues,
    ...located(capacities, checkCapacitySize(declared.windows, scope)),
    ...located(quotas, checkQuotaSize(declared.quotas, scope)),
  ]);
  return { declared, warnings };
}
