import { readdir } from "node:fs/promises";
import { join } from "node:path";
import {
  checkProblem,
  isError,
  type DateRange,
  type Problem,
  type Link,
  type ProblemIssue,
  type SlotRequest,
} from "#libs/domain/index.ts";
import { loadFile } from "../input/bytes.ts";
import {
  errorIn,
  FileError,
  refuse,
  warningIn,
  warningsOrThrow,
  type FileIssue,
  type NamedFile,
  type Place,
  type ReadOptions,
} from "../input/issues.ts";
import { openFile, type OpenFile } from "../input/open.ts";
import { offerRounding, roundedRows, roundLink, roundRequest } from "../rounding.ts";
import { hasNoRows, issueInRow, mapRows, type Table } from "../table/read.ts";
import { canonicalAirport } from "../zones/airports.ts";
import { capacityTable, groupScenarios, quotaTable, scenarioTable } from "./limits.ts";
import { linkTable, requestTable } from "./requests.ts";

type Part = Exclude<ProblemIssue["part"], "period">;

export interface Case {
  readonly problem: Problem;
  readonly warnings: readonly FileIssue[];
  /** Where an entry of one of the problem's lists came from, to name it in a later refusal. */
  placeOf(part: Part, index: number, field?: string): Place;
}

const CASE_FILE = /^(requests|links|capacities|quotas|scenarios)\.(csv|tsv|txt|xlsx)(\.gz)?$/i;

function partOf(name: string): string | undefined {
  return CASE_FILE.exec(name.split(/[\\/]/).at(-1) ?? "")?.[1].toLowerCase();
}

function emptyTable<T>(file: string, issues: readonly FileIssue[]): Table<T> {
  return { rows: [], brokenRows: [], issues, title: "", headingOf: () => undefined, placeOf: () => ({ file }) };
}

/** A file that cannot be read at all becomes an empty table with the reason, so that the others are still checked. */
async function readPart<T>(
  files: readonly NamedFile[],
  part: Part | "quotas",
  read: (file: OpenFile, options: ReadOptions) => Table<T>,
  options: ReadOptions,
): Promise<Table<T>> {
  const [file, second] = files.filter(({ name }) => partOf(name) === part);
  const isOptional = part !== "requests" && part !== "capacities";
  try {
    if (second) refuse({ file: second.name }, `The case also has ${file.name}. Keep one of the two.`);
    if (!file && !isOptional) refuse({ file: `${part}.csv` }, "The case has no such file.");
    const opened = file && (await openFile(file, options));
    if (!opened) return emptyTable(`${part}.csv`, []);
    if (isOptional && "text" in opened && opened.text.trim() === "") {
      return emptyTable(file.name, [warningIn({ file: file.name }, `The file is empty, so the case has no ${part}.`)]);
    }
    return read(opened, {
      ...options,
      sheet: options.sheet ?? part,
      columns: part === "requests" ? options.columns : undefined,
    });
  } catch (error) {
    if (error instanceof FileError) return emptyTable(file?.name ?? `${part}.csv`, error.issues);
    throw error;
  }
}

function spanOf(table: Table<DateRange>): DateRange | null {
  const dates = [...table.rows, ...table.brokenRows].flatMap(({ values }) => [values.firstDate, values.lastDate]);
  const sorted = dates.filter((date) => typeof date === "string").sort();
  return sorted.length === dates.length && dates.length > 0
    ? { firstDate: sorted[0], lastDate: sorted[sorted.length - 1] }
    : null;
}

function isUnread(table: Table<unknown>): boolean {
  return hasNoRows(table) && table.issues.some(isError);
}

function withIataCodes<T extends { readonly airport: string }>(table: Table<T>): Table<T> {
  return mapRows(table, (row) => (row.airport.length === 4 ? { ...row, airport: canonicalAirport(row.airport) } : row));
}

function onGrid(
  requests: Table<SlotRequest>,
  links: Table<Link>,
  lastDate = "9999-12-31",
): [Table<SlotRequest>, Table<Link>] {
  const rounded = mapRows(requests, (request) => roundRequest(request, lastDate));
  const byId = new Map(
    requests.rows.map(({ values }, index) => [values.id, [values, rounded.rows[index].values] as const]),
  );
  const roundedLinks = mapRows(links, (link) => roundLink(link, byId));
  const changed = <T>(before: Table<T>, after: Table<T>): Place[] =>
    after.rows
      .filter(({ values }, index) => values !== before.rows[index].values)
      .map(({ line }) => after.placeOf(line));
  const warnings = roundedRows([...changed(requests, rounded), ...changed(links, roundedLinks)]);
  return [{ ...rounded, issues: [...rounded.issues, ...warnings] }, roundedLinks];
}

/** Reads a case from its files, or throws a `FileError` that lists every bad row of them all. */
export async function readCaseFiles(files: readonly NamedFile[], options: ReadOptions = {}): Promise<Case> {
  const given = withIataCodes(await readPart(files, "requests", requestTable, options));
  const givenLinks = await readPart(files, "links", linkTable, options);
  const capacities = await readPart(files, "capacities", capacityTable, options);
  const quotas = await readPart(files, "quotas", quotaTable, options);
  const scenarioRows = await readPart(files, "scenarios", scenarioTable, options);
  const [requests, allLinks] = options.roundTimes
    ? onGrid(given, givenLinks, spanOf(capacities)?.lastDate)
    : [given, givenLinks];

  // A link to a row that could not be read is no error of its own.
  const brokenIds = new Set(requests.brokenRows.map(({ values }) => values.id));
  const linkRows = isUnread(requests)
    ? []
    : allLinks.rows.filter(({ values }) => !brokenIds.has(values.fromId) && !brokenIds.has(values.toId));
  const tables = { requests, links: { ...allLinks, rows: linkRows }, capacities, quotas, scenarios: scenarioRows };
  const { scenarios, lines } = groupScenarios(scenarioRows.rows);
  const lineOf = (part: Part, index = -1, rowIndex = 0): number | undefined =>
    part === "scenarios" ? lines[index]?.[rowIndex] : tables[part].rows[index]?.line;

  const span = spanOf(capacities);
  const period = span ?? spanOf({ ...requests, brokenRows: [] }) ?? { firstDate: "2000-01-01", lastDate: "2000-01-01" };
  const valuesOf = <T>(table: Table<T>): T[] => table.rows.map(({ values }) => values);
  const problem = {
    ...period,
    requests: valuesOf(requests),
    links: valuesOf(tables.links),
    capacities: valuesOf(capacities),
    ...(quotas.rows.length > 0 && { quotas: valuesOf(quotas) }),
    scenarios,
  };
  // Where the capacities give no period, only what does not depend on one is worth reporting.
  const found = checkProblem(problem).filter(
    ({ code, part }) => span || (part !== "period" && code !== "OUTSIDE_PERIOD"),
  );
  const warnings = warningsOrThrow([
    ...Object.values(tables).flatMap((table) => table.issues),
    ...(span || isUnread(capacities) || capacities.brokenRows.length > 0
      ? []
      : [errorIn(capacities.placeOf(), "There are no rows, and their dates give the period.")]),
    ...found.map((issue) => {
      if (issue.quotaIndex !== undefined) return issueInRow(quotas, quotas.rows[issue.quotaIndex].line, issue);
      if (issue.field === "quotas") return issueInRow(quotas, undefined, issue);
      const part = issue.part === "period" ? "capacities" : issue.part;
      const located = issueInRow(tables[part], lineOf(part, issue.index, issue.rowIndex), issue);
      return part === "requests" || part === "links" ? offerRounding(located, issue) : located;
    }),
    ...files
      .filter(({ name }) => !partOf(name))
      .map(({ name }) => warningIn({ file: name }, "This file is not part of a case, and is not read.")),
  ]);
  return { problem, warnings, placeOf: (part, index, field) => tables[part].placeOf(lineOf(part, index), field) };
}

/** The files of a case folder, as `readCaseFiles` and the API's import take them. */
export async function loadCaseFolder(dir: string): Promise<NamedFile[]> {
  const names = await readdir(dir).catch(() =>
    refuse({ file: dir }, "There is no such folder. A case is a folder with requests.csv and capacities.csv."),
  );
  return Promise.all(
    names
      .filter(partOf)
      .sort()
      .map((name) => loadFile(join(dir, name))),
  );
}

export async function readCaseFolder(dir: string, options: ReadOptions = {}): Promise<Case> {
  return readCaseFiles(await loadCaseFolder(dir), options);
}
