import { quote, type FileIssue, type ReadOptions } from "../input/issues.ts";

/** Why a cell cannot be read. */
export class Unreadable {
  constructor(
    readonly message: string,
    readonly option?: FileIssue["settledBy"],
  ) {}
}

export function notA(text: string, wanted: string): Unreadable {
  return new Unreadable(`${quote(text)} is not ${wanted}.`);
}

export type OutputCell = string | number | null | undefined;
export type CellReader<T> = (text: string) => T | Unreadable;

export interface CellType<T> {
  /** `texts` gives all that a table has of this type, since one cell can settle how another is meant. */
  reader(texts: () => string[], options: ReadOptions): CellReader<T>;
  /** Absent where a value is written as it is. */
  write?(value: T): OutputCell;
  /** Set for free text, which keeps its full-width characters and is rarely repeated. */
  readonly isVerbatim?: boolean;
  /** Whether a cell shows that its row is a record and no note. True for any cell that can be read. */
  readonly marksRecord?: true | ((text: string) => boolean);
}

export function cellType<T>(read: CellReader<T>, write?: (value: T) => OutputCell): CellType<T> {
  return { reader: () => read, write };
}
