import { UnstyledButton } from "@mantine/core";
import { IconArrowDown, IconArrowUp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Shift } from "../badges.tsx";
import { formatNumber } from "../format.ts";

export interface Column<Row, Sort extends string = never> {
  /** Unique in its table. */
  readonly header: string;
  cell(row: Row): ReactNode;
  /** In pixels; with `grow`, the least. */
  readonly width?: number;
  /** Takes what room is left. */
  readonly grow?: boolean;
  readonly align?: "right";
  /** In a `VirtualTable`, the server's sort for this column. */
  readonly sort?: Sort;
  /** In a `SimpleTable`, what to sort this column by. */
  sortValue?(row: Row): string | number;
  /** For a column of buttons: only screen readers get its header. */
  readonly hideHeader?: boolean;
  readonly hideOnPhone?: boolean;
}

export type AriaSort = "ascending" | "descending" | undefined;

interface HeaderLabelProps {
  readonly column: Pick<Column<never>, "header" | "hideHeader">;
  readonly sorted: AriaSort;
  readonly onSort?: (() => void) | false;
}

export function HeaderLabel({ column, sorted, onSort }: HeaderLabelProps): ReactNode {
  if (column.hideHeader) return <span className="visually-hidden">{column.header}</span>;
  if (!onSort) return column.header;
  const Arrow = sorted === "ascending" ? IconArrowUp : IconArrowDown;
  return (
    <UnstyledButton className="sort-button" onClick={onSort}>
      {column.header}
      {sorted && <Arrow size={12} aria-hidden />}
    </UnstyledButton>
  );
}

/** Whether a click on a row was meant for a control inside it, or inside a dialog that such a control opened. */
export function clickedControl({ target, currentTarget }: { target: EventTarget; currentTarget: Element }): boolean {
  const element = target as Element;
  return !currentTarget.contains(element) || element.closest("a, button, input, select, label") !== null;
}

export function figureColumn<Row>(header: string, cell: (row: Row) => ReactNode): Column<Row> {
  return { header, align: "right", cell };
}

export function buttonColumn<Row>(header: string, cell: (row: Row) => ReactNode, width?: number): Column<Row> {
  return { header, width, hideHeader: true, align: "right", cell };
}

/** A column of figures that a `SimpleTable` can sort by. */
export function numberColumn<Row>(
  header: string,
  value: (row: Row) => number,
  format: (value: number) => string = formatNumber,
): Column<Row> {
  return { header, align: "right", sortValue: value, cell: (row) => format(value(row)) };
}

/** Rows are told apart by their `id`, unless they have none. */
export type RowKey<Row> = { rowKey?(row: Row): string } & ([Row] extends [{ id: string }]
  ? unknown
  : { rowKey: unknown });

export function idOf(row: unknown): string {
  return (row as { id: string }).id;
}

export function shiftColumn<Row>(width: number, minutes: (row: Row) => number | null | undefined): Column<Row> {
  return { header: "Shift", width, align: "right", cell: (row) => <Shift minutes={minutes(row)} /> };
}
