import { Checkbox, Loader } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactNode, useState } from "react";
import { describeFailure, type PagedRows } from "#apps/web/client/index.ts";

export interface Selection<Row> {
  /** By their keys. */
  readonly rows: ReadonlyMap<string, Row>;
  onChange(rows: ReadonlyMap<string, Row>): void;
  /** All rows can be ticked if this is left out. */
  allows?(row: Row): boolean;
  /** Names a row's tick box. */
  describe(row: Row): string;
}

export function toggleRow<Row>(selection: Selection<Row>, key: string, row: Row): void {
  if (selection.allows?.(row) === false) return;
  const rows = new Map(selection.rows);
  if (!rows.delete(key)) rows.set(key, row);
  selection.onChange(rows);
}

interface SelectAllProps<Row> {
  readonly selection: Selection<Row>;
  readonly rows: PagedRows<Row>;
  rowKey(row: Row): string;
}

/** Ticks every row that matches the filters, also those that are not on screen. */
export function SelectAll<Row>({ selection, rows, rowKey }: SelectAllProps<Row>): ReactNode {
  const [reading, setReading] = useState(false);
  const count = selection.rows.size;
  function toggle(): void {
    if (count > 0) return selection.onChange(new Map());
    setReading(true);
    rows
      .all()
      .then((all) => all.filter((row) => selection.allows?.(row) ?? true))
      .then((allowed) => selection.onChange(new Map(allowed.map((row) => [rowKey(row), row]))))
      .catch((error) => notifications.show({ color: "red", message: describeFailure(error) }))
      .finally(() => setReading(false));
  }
  if (reading) return <Loader size={14} role="status" aria-label="Selecting all rows" />;
  const all = count > 0 && count === rows.total;
  return (
    <Checkbox size="xs" aria-label="Select all" checked={all} indeterminate={count > 0 && !all} onChange={toggle} />
  );
}
