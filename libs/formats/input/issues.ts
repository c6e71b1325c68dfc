import { isError } from "#libs/domain/index.ts";

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** `local` is each airport's own clock. */
export type ClockName = "utc" | "local" | "period";

/** What one column of a table holds. It is named by its heading, or by its position where that is blank or repeated. */
export interface ColumnChoice {
  /** Case, spaces and punctuation do not count. */
  readonly heading?: string;
  /** From 1. It comes before the heading, where both are given. */
  readonly position?: number;
  /** The name of a field, such as `first_date` (`SCHEDULE_FIELDS` lists a schedule's), or `ignore`. */
  readonly field: string;
}

/** Each option settles something that a file can leave open. */
export interface ReadOptions {
  /** Whether 03/04/2027 is day, month, year or month, day, year. */
  readonly dateOrder?: "dmy" | "mdy";
  /** The code page of a text file that is not Unicode: `gbk`, `windows-1252`. */
  readonly encoding?: string;
  /** The worksheet to read, where several fit. */
  readonly sheet?: string;
  /** The clock of a flight sheet's or weather table's times. */
  readonly clock?: ClockName;
  /** The units of weather columns whose headings name none. */
  readonly weatherUnits?: "aviation" | "metric" | "us";
  /** The airline of a flight sheet that names none. */
  readonly airline?: string;
  /** The season, such as `S27`, of dates with no year and of periods with no end. */
  readonly season?: string;
  /**
   * Which column is which. Columns that it leaves out are read by their headings and contents. A heading that the file
   * lacks, or an unknown field, is an error. Of a case, or of requests with links, it is for the table of requests.
   */
  readonly columns?: readonly ColumnChoice[];
  /** Moves the times of a schedule or of a case's requests to the nearest step of the 5-minute grid, with a warning. */
  readonly roundTimes?: boolean;
  /** The airport of a file that names none: an airport's own listing, a sheet of turnarounds or a weather download. */
  readonly airport?: string;
}

export interface Place {
  readonly file: string;
  /** The line of a text file or the row of a worksheet, from 1. */
  readonly line?: number;
  /** A table's column or a line's character, from 1. */
  readonly column?: number;
  /** The column's heading, or the name of an SSIM field. */
  readonly field?: string;
}

const FIRST_OPTIONS = ["dateOrder", "encoding", "sheet", "clock", "weatherUnits", "airline", "season"] as const;

export interface FileIssue extends Place {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** The option that would settle it. */
  readonly settledBy?: keyof ReadOptions;
  /** @deprecated Use `settledBy`. This one is absent for options that are newer than 0.1.0. */
  readonly option?: (typeof FIRST_OPTIONS)[number];
  /** Values that would be taken. */
  readonly suggestions?: readonly string[];
}

/** One line for a terminal: `requests.csv, row 5, time: ...`, then the flag of any option that would settle it. */
export function describeIssue({ file, line, column, field, message, ...issue }: FileIssue): string {
  const option = issue.settledBy ?? issue.option;
  const isTable = /\.(csv|tsv|xlsx)\b/i.test(file);
  const place = [
    file,
    line && `${isTable ? "row" : "line"} ${line}`,
    !(isTable && field) && column && `column ${column}`,
    field,
  ];
  const flag = option ? ` (--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)})` : "";
  return `${place.filter(Boolean).join(", ")}: ${message}${flag}`;
}

const MAX_LISTED_ERRORS = 1000;

/** Files that cannot be used. The message lists every error; `issues` has the warnings too. */
export class FileError extends Error {
  override readonly name = "FileError";

  constructor(readonly issues: readonly FileIssue[]) {
    const errors = issues.filter(isError);
    const lines = errors.slice(0, MAX_LISTED_ERRORS).map(describeIssue);
    if (errors.length > lines.length) lines.push(`... and ${errors.length - lines.length} more errors.`);
    super(lines.join("\n"));
  }
}

export function errorIn(place: Place, message: string, option?: keyof ReadOptions): FileIssue {
  const first = FIRST_OPTIONS.find((name) => name === option);
  return {
    ...place,
    severity: "error",
    message,
    ...(option && { settledBy: option }),
    ...(first && { option: first }),
  };
}

export function warningIn(place: Place, message: string, option?: keyof ReadOptions): FileIssue {
  return { ...errorIn(place, message, option), severity: "warning" };
}

/** Stops at an error that makes the rest of a file unreadable. */
export function refuse(place: Place, message: string, option?: keyof ReadOptions): never {
  throw new FileError([errorIn(place, message, option)]);
}

/** Thrown to give up on one line. It is no `Error`, since a file may have thousands and their stacks are of no use. */
export class BadLine {
  readonly issue: FileIssue;

  constructor(place: Place, message: string, option?: keyof ReadOptions) {
    this.issue = errorIn(place, message, option);
  }
}

/** The result of `read`; or undefined if it throws a `BadLine`, whose issue is added to `issues`. */
export function tryLine<T>(issues: FileIssue[], read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (!(thrown instanceof BadLine)) throw thrown;
    issues.push(thrown.issue);
    return undefined;
  }
}

/** Each once, in reading order: files as first met, then lines and columns. */
export function sortIssues(issues: readonly FileIssue[]): FileIssue[] {
  const files = [...new Set(issues.map((issue) => issue.file))];
  const distinct = new Map(
    issues.map((issue) => [`${issue.file} ${issue.line} ${issue.column} ${issue.message}`, issue]),
  );
  return [...distinct.values()].sort(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) ||
      (a.line ?? 0) - (b.line ?? 0) ||
      (a.column ?? 0) - (b.column ?? 0),
  );
}

/** Throws if there is an error, and otherwise returns the warnings. */
export function warningsOrThrow(issues: readonly FileIssue[]): FileIssue[] {
  const sorted = sortIssues(issues);
  if (sorted.some(isError)) throw new FileError(sorted);
  return sorted;
}

/** A user's text, short and printable, for a message. */
export function quote(text: string): string {
  return `"${(text.length > 40 ? `${text.slice(0, 40)}...` : text).replace(/[\p{Cc}\p{Cs}]/gu, "?")}"`;
}
