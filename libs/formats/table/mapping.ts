import { plainName } from "../cells/words.ts";
import { quote, type ColumnChoice } from "../input/issues.ts";
import type { Columns } from "./columns.ts";

/** The field of a column that is not to be read. */
export const IGNORED_COLUMN = "ignore";

export interface MappingError {
  readonly column?: number;
  readonly field?: string;
  readonly message: string;
}

export interface Mapped {
  readonly positions: Map<string, number>;
  /** The ignored columns too. */
  readonly taken: Set<number>;
  readonly errors: MappingError[];
}

export function listHeadings(cells: readonly string[]): string {
  const headings = cells.map((cell) => cell.trim()).filter(Boolean);
  return headings.slice(0, 50).map(quote).join(", ") + (headings.length > 50 ? ", ..." : "");
}

/** The column's place from 0, or why there is none. */
function positionOf(
  { heading = "", position }: ColumnChoice,
  cells: readonly string[],
  width: number,
): number | string {
  if (position !== undefined) {
    const exists = Number.isInteger(position) && position >= 1 && position <= width;
    return exists ? position - 1 : `The mapping names column ${position}, and the table has ${width}.`;
  }
  if (heading.trim() === "") return "The mapping names a column by neither heading nor position.";
  const alike = (spell: (text: string) => string): number[] =>
    cells.flatMap((cell, index) => (spell(heading) !== "" && spell(cell) === spell(heading) ? [index] : []));
  const exact = alike((text) => text.trim());
  const found = exact.length > 0 ? exact : alike(plainName);
  if (found.length === 1) return found[0];
  return found.length === 0
    ? `The mapping names the heading ${quote(heading)}, which is not there. The headings are ${listHeadings(cells)}.`
    : `Columns ${found.map((index) => index + 1).join(" and ")} are headed ${quote(heading)}. Map one by its position.`;
}

/** The columns that the user's mapping settles, if this row is the header. */
export function applyMapping(
  cells: readonly string[],
  columns: Columns,
  choices: readonly ColumnChoice[] = [],
): Mapped {
  const mapped: Mapped = { positions: new Map(), taken: new Set(), errors: [] };
  if (choices.length === 0) return mapped;
  const width = cells.length;
  const fields = new Map(Object.entries(columns).map(([field, { heading }]) => [plainName(heading), field]));
  for (const choice of choices.slice(0, 1000)) {
    const position = positionOf(choice, cells, width);
    if (typeof position === "string") {
      mapped.errors.push({ field: choice.heading?.slice(0, 40), message: position });
      continue;
    }
    const fail = (message: string): void =>
      void mapped.errors.push({ column: position + 1, field: cells[position]?.trim() || undefined, message });
    const field = fields.get(plainName(choice.field));
    const rival = mapped.positions.get(field ?? "");
    if (mapped.taken.has(position)) fail("The mapping names this column twice.");
    else if (rival !== undefined) fail(`The mapping takes column ${rival + 1} for ${quote(choice.field)} too.`);
    else if (field) mapped.positions.set(field, position);
    else if (plainName(choice.field) !== IGNORED_COLUMN) {
      const known = [...Object.values(columns).map(({ heading }) => heading), IGNORED_COLUMN].join(", ");
      fail(`The mapping names the field ${quote(choice.field)}, which is none of ${known}.`);
    }
    mapped.taken.add(position);
  }
  return mapped;
}
