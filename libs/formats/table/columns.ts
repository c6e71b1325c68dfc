import { quote, type FileIssue, type ReadOptions } from "../input/issues.ts";

/** Why a cell cannot be read. */
export class Unreadable {
  readonly message: string;
  readonly option?: FileIssue["option"];

  constructor(message: string, option?: FileIssue["option"]) {
    this.message = message;
    this.option = option;
  }
}

export function notA(text: string, wanted: string): Unreadable {
  return new Unreadable(`${quote(text)} is not ${wanted}.`);
}

export type OutputCell = string | number | null | undefined;
export type CellReader<T> = (text: string) => T | Unreadable;

export interface CellType<T> {
  /** `texts` gives all that a table has of this type, since one cell can settle how another is meant. */
  reader(texts: () => string[], options: ReadOptions): CellReader<T>;
  write(value: T): OutputCell;
  /** Set for free text, which keeps its full-width characters and is rarely repeated. */
  readonly isVerbatim?: boolean;
}

export function cellType<T>(read: CellReader<T>, write: (value: T) => OutputCell): CellType<T> {
  return { reader: () => read, write };
}

export interface Column<T = unknown, Required extends boolean = boolean> {
  readonly heading: string;
  readonly type: CellType<T>;
  /** That heading and the others that it is known by, best first, each as `plainHeading` gives it. */
  readonly plainNames: readonly string[];
  /** The column must be there, and no cell of it blank. */
  readonly required: Required;
}

/** A table's columns, keyed by the fields that they fill. */
export type Columns = Readonly<Record<string, Column>>;

export type ValuesOf<C extends Columns> = {
  [K in keyof C]: C[K] extends Column<infer T, infer Required> ? (Required extends true ? T : T | undefined) : never;
};

/** Case, spaces and punctuation do not count in a heading. */
export function plainHeading(heading: string): string {
  return heading
    .slice(0, 200)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function required<T>(heading: string, type: CellType<T>, synonyms = ""): Column<T, true> {
  return { ...optional(heading, type, synonyms), required: true };
}

/** `synonyms` is a list with commas. */
export function optional<T>(heading: string, type: CellType<T>, synonyms = ""): Column<T, false> {
  return {
    heading,
    type,
    plainNames: [heading, ...synonyms.split(",").filter(Boolean)].map(plainHeading),
    required: false,
  };
}
