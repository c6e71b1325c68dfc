import { Badge, Group, Pagination, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { PagedRows } from "#apps/web/client/index.ts";
import { flightName, Route } from "#apps/web/features/requests/naming.tsx";
import { Note } from "#apps/web/features/requests/reason.tsx";
import { Time } from "#apps/web/shell/index.ts";
import { type Column, Empty, formatNumber, inWords, NONE, SeriesDates, VirtualTable } from "#apps/web/ui/index.ts";
import { CHANGES_PER_PAGE, type Preview } from "./use-preview.ts";

type Change = Preview["result"]["changes"]["nodes"][number];

const ACTION_COLORS = { ADD: "green", CHANGE: "blue", WITHDRAW: "red" };

const COLUMNS: Column<Change>[] = [
  { header: "Row", width: 66, hideOnPhone: true, cell: (change) => change.row ?? NONE },
  { header: "Action", width: 92, cell: ({ action }) => <Badge color={ACTION_COLORS[action]}>{inWords(action)}</Badge> },
  { header: "Flight", width: 84, cell: (change) => <strong>{flightName(change)}</strong> },
  { header: "Airport", width: 146, cell: (change) => <Route request={change} /> },
  {
    header: "Time",
    width: 92,
    cell: (change) => <Time value={change.time} airport={change.airport} date={change.firstDate} />,
  },
  { header: "Dates", width: 240, cell: (change) => <SeriesDates series={change} /> },
  { header: "What differs", width: 120, grow: true, cell: (change) => <Note text={change.detail ?? undefined} /> },
];

export function ChangesTable({ preview, onPage }: { preview: Preview; onPage(page: number): void }): ReactNode {
  const { page, result } = preview;
  const { nodes, totalCount } = result.changes;
  const rows = useMemo<PagedRows<Change>>(
    () => ({
      key: `${result.fingerprint} ${page}`,
      total: nodes.length,
      loading: false,
      error: undefined,
      at: (index) => nodes[index],
      all: () => Promise.resolve(nodes),
      show: () => undefined,
      refetch: () => undefined,
    }),
    [result.fingerprint, page, nodes],
  );
  return (
    <>
      <VirtualTable
        label="Changes"
        noun="change"
        rows={rows}
        columns={COLUMNS}
        rowKey={(change) => String(nodes.indexOf(change))}
        maxHeight={420}
        empty={<Empty title="Nothing would change">The period already holds exactly these requests.</Empty>}
      />
      {totalCount > CHANGES_PER_PAGE && (
        <Group justify="space-between">
          <Text c="dimmed">
            {formatNumber(totalCount)} changes, {formatNumber(CHANGES_PER_PAGE)} to a page
          </Text>
          <Pagination
            size="sm"
            withControls={false}
            total={Math.ceil(totalCount / CHANGES_PER_PAGE)}
            value={page + 1}
            onChange={(number) => onPage(number - 1)}
          />
        </Group>
      )}
    </>
  );
}
