import { CloseButton, Paper, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { formatNumber } from "../format.ts";

export interface Ticks<Row> {
  readonly rows: ReadonlyMap<string, Row>;
  readonly list: readonly Row[];
  onChange(rows: ReadonlyMap<string, Row>): void;
  clear(): void;
}

/** The ticked rows of a table. Another filter drops them, so that no action reaches a row that is out of sight. */
export function useTicks<Row>(filter: object): Ticks<Row> {
  const key = JSON.stringify(filter);
  const [held, setHeld] = useState<{ key: string; rows: ReadonlyMap<string, Row> }>({ key, rows: new Map() });
  const onChange = (rows: ReadonlyMap<string, Row>): void => setHeld({ key, rows });
  if (held.key !== key) onChange(new Map());
  return { rows: held.rows, list: [...held.rows.values()], onChange, clear: () => onChange(new Map()) };
}

/** Floats over the foot of the page while rows are ticked, with what can be done to them. */
export function BulkBar<Row>({ ticks, children }: { ticks: Ticks<Row>; children: ReactNode }): ReactNode {
  if (ticks.rows.size === 0) return null;
  return (
    <Paper className="bulk-bar" shadow="lg" withBorder role="group" aria-label="Selected rows">
      <Text fw={500} px={4} visibleFrom="xs">
        {formatNumber(ticks.rows.size)} selected
      </Text>
      {children}
      <CloseButton aria-label="Clear the selection" onClick={ticks.clear} />
    </Paper>
  );
}
