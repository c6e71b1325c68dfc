import { Badge, Group, Pagination, SegmentedControl, Text } from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import type { PagedRows } from "#apps/web/client/index.ts";
import { Note } from "#apps/web/features/requests/list/notes.tsx";
import { type Card, useSeriesLayout } from "#apps/web/features/requests/list/series-layout.tsx";
import { RequestTime } from "#apps/web/features/requests/request-name.tsx";
import type { ImportAction } from "#apps/web/generated/graphql.ts";
import { useClock } from "#apps/web/shell/index.ts";
import { formatNumber, inWords, NONE } from "#apps/web/ui/format.ts";
import { Empty } from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { CHANGES_PER_PAGE, type ChangesView, type Preview } from "./use-preview.ts";

type Change = Preview["result"]["changes"]["nodes"][number];

const ACTION_COLORS = { ADD: "green", CHANGE: "blue", WITHDRAW: "red" };

function Detail({ change: { detail, airport, firstDate } }: { change: Change }): ReactNode {
  return <Note text={useClock().reword(detail ?? "", airport, firstDate)} />;
}

function Action({ change: { action } }: { change: Change }): ReactNode {
  return <Badge color={ACTION_COLORS[action]}>{inWords(action)}</Badge>;
}

const COLUMNS: Column<Change>[] = [
  { header: "Time", width: 106, cell: (change) => <RequestTime request={change} value={change.time} /> },
  { header: "Action", width: 96, cell: (change) => <Action change={change} /> },
  { header: "Priority class", width: 130, cell: ({ priorityClass }) => inWords(priorityClass) },
  { header: "What differs", width: 120, grow: true, cell: (change) => <Detail change={change} /> },
  { header: "Row", width: 80, align: "right", cell: (change) => change.row ?? NONE },
];

function cardOf(change: Change): Card {
  return {
    badge: <Action change={change} />,
    requested: change.time,
    held: null,
    shiftMinutes: null,
    note: (
      <>
        {change.priorityClass !== "OTHER" && `${inWords(change.priorityClass)}. `}
        <Detail change={change} />
      </>
    ),
  };
}

export function ChangesTable({ preview, onView }: { preview: Preview; onView(view: ChangesView): void }): ReactNode {
  const { view, result } = preview;
  const counts = { ADD: result.added, CHANGE: result.changed, WITHDRAW: result.withdrawn };
  const actions = Object.entries(counts).flatMap(([value, count]) =>
    count > 0 ? { value, label: inWords(value) } : [],
  );
  const layout = useSeriesLayout<Change>({ requestOf: (change) => change, columns: COLUMNS, card: cardOf });
  const { nodes, totalCount } = result.changes;
  const rows = useMemo<PagedRows<Change>>(
    () => ({
      key: JSON.stringify([result.fingerprint, view]),
      total: nodes.length,
      loading: false,
      error: undefined,
      at: (index) => nodes[index],
      all: () => Promise.resolve(nodes),
      show: () => undefined,
      refetch: () => undefined,
    }),
    [result.fingerprint, view, nodes],
  );
  return (
    <>
      {actions.length > 1 && (
        <SegmentedControl
          size="xs"
          w="fit-content"
          aria-label="Changes to show"
          data={[{ value: "ALL", label: "All changes" }, ...actions]}
          value={view.action ?? "ALL"}
          onChange={(action) => onView({ action: action === "ALL" ? undefined : (action as ImportAction), page: 0 })}
        />
      )}
      <VirtualTable
        label="Changes"
        noun="change"
        rows={rows}
        {...layout}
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
            value={view.page + 1}
            onChange={(number) => onView({ ...view, page: number - 1 })}
          />
        </Group>
      )}
    </>
  );
}
