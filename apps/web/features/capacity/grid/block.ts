// Rectangles of cells: filling, copying and pasting them as a spreadsheet does.
import { cellsIn } from "#apps/web/ui/clipboard.ts";
import { counted } from "#libs/domain/index.ts";
import {
  cellAt,
  CLOSED,
  type Column,
  type Hours,
  isAmount,
  rowsOf,
  tidyCell,
  withCell,
} from "../declaration/column.ts";
import { headingLines, hoursText, listed } from "../declaration/wording.ts";

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** Both corners are inside it. */
export interface Block {
  readonly first: Place;
  readonly last: Place;
}

export interface Grid {
  readonly rows: readonly Hours[];
  readonly columns: readonly Column[];
}

export function blockBetween(one: Place, other: Place): Block {
  const corner = (pick: typeof Math.min): Place => ({
    row: pick(one.row, other.row),
    column: pick(one.column, other.column),
  });
  return { first: corner(Math.min), last: corner(Math.max) };
}

export function isInBlock({ first, last }: Block, { row, column }: Place): boolean {
  return row >= first.row && row <= last.row && column >= first.column && column <= last.column;
}

/** The columns, with each cell of the block set to the text for its place. */
export function filled({ rows, columns }: Grid, block: Block, textAt: (place: Place) => string): Column[] {
  return columns.map((old, column) =>
    rows.reduce(
      (next, hours, row) =>
        isInBlock(block, { row, column })
          ? withCell(next, hours, tidyCell(textAt({ row, column }), old.heading))
          : next,
      old,
    ),
  );
}

/** The block's first row, copied to its others. A single row is copied to the end of the day. */
export function filledDown(grid: Grid, { first, last }: Block): Column[] {
  const row = first.row === last.row ? grid.rows.length - 1 : last.row;
  const source = { fromMinutes: grid.rows[first.row].fromMinutes, untilMinutes: grid.rows[row].untilMinutes };
  return filled(grid, { first, last: { ...last, row } }, ({ column }) => cellAt(grid.columns[column], source) ?? "");
}

export function copied({ rows, columns }: Grid, { first, last }: Block): string {
  const chosen = columns.slice(first.column, last.column + 1);
  const lineOf = (hours: Hours): string => chosen.map((column) => cellAt(column, hours) ?? "").join("\t");
  return rows
    .slice(first.row, last.row + 1)
    .map(lineOf)
    .join("\n");
}

/** Whether it starts with words, as a table with its headings or title does. */
export function hasHeadings(clipboard: string): boolean {
  const lines = cellsIn(clipboard)
    .map((cells) => cells.map((cell) => tidyCell(cell, {})).filter(Boolean))
    .filter((cells) => cells.length > 0);
  return (
    lines.length > 1 && /\p{L}{2}/u.test(lines[0][0]) && !lines[0].some((text) => text === CLOSED || isAmount(text))
  );
}

/** One value fills the block. More start at its corner, and 24 lines at the top are the hours, however those are split. */
export function pasted(grid: Grid, block: Block, clipboard: string): { columns: Column[] } | { refusal: string } {
  const lines = cellsIn(clipboard);
  const width = lines.reduce((most, cells) => Math.max(most, cells.length), 0);
  if (lines.length === 1 && width === 1) return { columns: filled(grid, block, () => lines[0][0]) };
  const { first } = block;
  const { columns } = grid;
  const rows = first.row === 0 && lines.length === 24 ? rowsOf([]) : grid.rows;
  const last = { row: first.row + lines.length - 1, column: first.column + width - 1 };
  if (last.row >= rows.length || last.column >= columns.length) {
    const size = (height: number, across: number): string =>
      `${counted(height, "row")} by ${counted(across, "column")}`;
    const room = size(rows.length - first.row, columns.length - first.column);
    return {
      refusal: `Nothing was pasted: ${size(lines.length, width)} do not fit the ${room} from here. Copy only the amounts, or the whole table with its headings.`,
    };
  }
  for (const [line, cells] of lines.entries()) {
    const hours = rows[first.row + line];
    const lost = columns
      .slice(first.column)
      .find((column, index) => tidyCell(cells[index] ?? "", {}) && cellAt(column, hours) === undefined);
    if (lost)
      return {
        refusal: `Nothing was pasted: no window of "${listed(headingLines(lost))}" starts in ${hoursText(hours)}.`,
      };
  }
  const textAt = ({ row, column }: Place): string => lines[row - first.row][column - first.column] ?? "";
  return { columns: filled({ rows, columns }, { first, last }, textAt) };
}
