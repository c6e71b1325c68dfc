import { Checkbox, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { useLiveQuery, usePagedRows } from "#apps/web/client/index.ts";
import type { UsageRowFragment, UsageStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { enumOptions, formatDateRange, formatNumber, inWords, NONE } from "#apps/web/ui/format.ts";
import { DialogButton, Empty, ListFilter, Stat, Stats, Toolbar, unlessEmpty, useUrlState } from "#apps/web/ui/index.ts";
import { BulkBar, type Column, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { JustifyDialog, ReturnDialog } from "./date-actions.tsx";
import {
  FLIGHT_COLUMN,
  FlightFilters,
  seriesName,
  USAGE_TOPICS,
  useFlightFilter,
  weeklyColumn,
} from "./series-columns.tsx";
import { SeriesDrawer } from "./series-drawer.tsx";
import { USAGE_COLORS, UsageBadge, UsageBar } from "./usage-status.tsx";

const ROWS = graphql(`
  query UsageRows($id: ID!, $filter: UsageFilter, $first: Int, $skip: Int) {
    period(id: $id) {
      usage(filter: $filter, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...UsageRow
        }
      }
    }
  }
`);

const COUNTS = graphql(`
  query UsageCounts($id: ID!) {
    period(id: $id) {
      usageCounts {
        status
        count
      }
    }
  }
`);

type Row = UsageRowFragment;

const STATUSES = Object.keys(USAGE_COLORS) as UsageStatus[];
const HINTS: Readonly<Record<UsageStatus, string>> = {
  AT_RISK: "May miss few more dates",
  LOST: "Unless dates are justified",
  ON_TRACK: "Can still be used enough",
  SECURED: "Used enough already",
  NO_SERIES: "Ad hoc, and earn nothing",
};

function countColumn(header: string, count: (row: Row) => number): Column<Row> {
  const cell = (row: Row): ReactNode => (
    <Text span inherit c={count(row) ? undefined : "dimmed"}>
      {count(row)}
    </Text>
  );
  return { header, width: 78, align: "right", hideOnPhone: true, cell };
}

const COLUMNS: Column<Row>[] = [
  FLIGHT_COLUMN,
  { ...weeklyColumn<Row>(({ firstDate }) => firstDate), hideOnPhone: true },
  { header: "Dates", width: 160, hideOnPhone: true, cell: formatDateRange },
  { header: "Status", width: 100, cell: ({ status }) => <UsageBadge status={status} /> },
  {
    header: "Use",
    width: 100,
    grow: true,
    hideOnPhone: true,
    cell: (row) => row.status !== "NO_SERIES" && <UsageBar series={row} />,
  },
  { header: "Flown", width: 84, align: "right", hideOnPhone: true, cell: ({ flown, base }) => `${flown} of ${base}` },
  countColumn("Justified", ({ justified }) => justified),
  countColumn("Missed", ({ missed, returned }) => missed + returned),
  {
    header: "May miss",
    width: 86,
    align: "right",
    cell: ({ status, spare, open }) =>
      status === "NO_SERIES" || spare < 0 || open === 0 ? NONE : <strong>{spare}</strong>,
  },
];

export function SeriesTable(): ReactNode {
  const [period, url] = [usePeriod(), useUrlState()];
  const statuses = unlessEmpty(STATUSES.filter((status) => url.list("statuses").includes(status)));
  const filter = { ...useFlightFilter(), statuses, neverStarted: url.get("neverStarted") ? true : undefined };
  const rows = usePagedRows(ROWS, { id: period.id, filter }, (data) => data.period?.usage, USAGE_TOPICS);
  const counts = useLiveQuery(COUNTS, { id: period.id }, USAGE_TOPICS).data?.period?.usageCounts;
  const selection = useRowSelection<Row>(filter, {
    allows: ({ airline }) => period.viewerDesignators.includes(airline),
    describe: seriesName,
  });
  const dialog = { seriesKeys: selection.list.map(({ key }) => key), onDone: selection.clear };
  return (
    <Stack gap="md">
      <Stats>
        {STATUSES.map((status) => (
          <Stat
            key={status}
            label={inWords(status)}
            hint={HINTS[status]}
            value={formatNumber(counts && (counts.find((one) => one.status === status)?.count ?? 0))}
          />
        ))}
      </Stats>
      <Toolbar>
        <FlightFilters />
        <ListFilter name="statuses" label="Status" options={enumOptions(STATUSES)} />
        <Checkbox
          label="Never started"
          checked={filter.neverStarted ?? false}
          onChange={({ currentTarget }) => url.set({ neverStarted: currentTarget.checked })}
        />
      </Toolbar>
      <VirtualTable
        label="Series"
        noun="row"
        rows={rows}
        columns={COLUMNS}
        rowKey={({ key }) => key}
        activeKey={url.get("series")}
        selection={period.viewerCanSubmit ? selection : undefined}
        onOpen={({ key }) => url.set({ series: key })}
        empty={<Empty title="No such series">Each weekday of a published slot is listed here.</Empty>}
      />
      <BulkBar selection={selection}>
        <DialogButton label="Return a date" dialog={(close) => <ReturnDialog {...dialog} onClose={close} />} />
        <DialogButton label="Ask to justify a date" dialog={(close) => <JustifyDialog {...dialog} onClose={close} />} />
      </BulkBar>
      <SeriesDrawer />
    </Stack>
  );
}
