import { Checkbox, CloseButton, Loader, Paper, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactNode, useState } from "react";
import { describeFailure, type PagedRows } from "#apps/web/client/index.ts";
import { formatNumber } from "../format.ts";

interface SelectionRules<Row> {
  allows(row: Row): boolean;
  /** Names a row's checkbox. */
  describe(row: Row): string;
}

export interface RowSelection<Row> extends SelectionRules<Row> {
  /** By their keys. */
  readonly rows: ReadonlyMap<string, Row>;
  readonly list: readonly Row[];
  onChange(rows: ReadonlyMap<string, Row>): void;
  clear(): void;
}

/** Another filter drops the selection, so that no action reaches a row that is out of sight. */
export function useRowSelection<Row>(filter: object, rules: SelectionRules<Row>): RowSelection<Row> {
  const key = JSON.stringify(filter);
  const [state, setState] = useState<{ key: string; rows: ReadonlyMap<string, Row> }>({ key, rows: new Map() });
  const onChange = (rows: ReadonlyMap<string, Row>): void => setState({ key, rows });
  if (state.key !== key) onChange(new Map());
  return { ...rules, rows: state.rows, list: [...state.rows.values()], onChange, clear: () => onChange(new Map()) };
}

export function toggleRow<Row>(selection: RowSelection<Row>, key: string, row: Row): void {
  if (!selection.allows(row)) return;
  const rows = new Map(selection.rows);
  if (!rows.delete(key)) rows.set(key, row);
  selection.onChange(rows);
}

interface SelectAllProps<Row> {
  readonly selection: RowSelection<Row>;
  readonly rows: PagedRows<Row>;
  rowKey(row: Row): string;
}

/** Selects every row that matches the filters, also those that are not on screen. */
export function SelectAll<Row>({ selection, rows, rowKey }: SelectAllProps<Row>): ReactNode {
  const [reading, setReading] = useState(false);
  const count = selection.rows.size;
  function toggle(): void {
    if (count > 0) return selection.clear();
    setReading(true);
    rows
      .all()
      .then((all) => selection.onChange(new Map(all.filter(selection.allows).map((row) => [rowKey(row), row]))))
      .catch((error) => notifications.show({ color: "red", message: describeFailure(error) }))
      .finally(() => setReading(false));
  }
  if (reading) return <Loader size={14} role="status" aria-label="Selecting all rows" />;
  const all = count > 0 && count === rows.total;
  return (
    <Checkbox size="xs" aria-label="Select all" checked={all} indeterminate={count > 0 && !all} onChange={toggle} />
  );
}

/** Floats over the foot of the page while rows are selected, with what can be done to them. */
export function BulkBar<Row>({
  selection,
  children,
}: {
  selection: RowSelection<Row>;
  children: ReactNode;
}): ReactNode {
  if (selection.rows.size === 0) return null;
  return (
    <Paper className="bulk-bar" shadow="lg" withBorder role="group" aria-label="Selected rows">
      <Text fw={500} px={4} visibleFrom="xs">
        {formatNumber(selection.rows.size)} selected
      </Text>
      {children}
      <CloseButton aria-label="Clear the selection" onClick={selection.clear} />
    </Paper>
  );
}
