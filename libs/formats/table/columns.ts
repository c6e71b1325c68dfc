import type { CellType } from "../cells/cell-type.ts";
import { plainName } from "../cells/words.ts";

export interface Column<T = unknown, Required extends boolean = boolean> {
  readonly heading: string;
  readonly type: CellType<T>;
  /** That heading and the others that it is known by, best first, each as `plainName` gives it. */
  readonly plainNames: readonly string[];
  /** A few of the others as people write them, for a message. */
  readonly examples: string;
  /** The column must be there, and no cell of it blank. */
  readonly required: Required;
  /** A written table leaves the column out if no row uses it. */
  readonly isSparse?: boolean;
}

/** A table's columns, keyed by the fields that they fill. */
export type Columns = Readonly<Record<string, Column>>;

export type ValuesOf<C extends Columns> = {
  [K in keyof C]: C[K] extends Column<infer T, infer Required> ? (Required extends true ? T : T | undefined) : never;
};

export function required<T>(heading: string, type: CellType<T>, synonyms = ""): Column<T, true> {
  return { ...optional(heading, type, synonyms), required: true };
}

/** `synonyms` is a list with commas. */
export function optional<T>(heading: string, type: CellType<T>, synonyms = ""): Column<T, false> {
  return {
    heading,
    type,
    plainNames: [heading, ...synonyms.split(",").filter(Boolean)].map(plainName),
    examples: synonyms.split(",").slice(0, 3).join(", "),
    required: false,
  };
}

export function sparse<T>(heading: string, type: CellType<T>, synonyms = ""): Column<T, false> {
  return { ...optional(heading, type, synonyms), isSparse: true };
}
