import { Badge, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { useLiveQuery, usePagedRows } from "#apps/web/client/index.ts";
import type { FindingKind, FindingRowsQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time, usePeriod } from "#apps/web/shell/index.ts";
import { enumOptions, formatDay, formatNumber, inWords } from "#apps/web/ui/format.ts";
import { DateField, Empty, ListFilter, Stat, Stats, Toolbar, unlessEmpty, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, shiftColumn, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { isIsoDate } from "#libs/domain/index.ts";
import { Clipped, FLIGHT_COLUMN, FlightFilters, USAGE_TOPICS, useFlightFilter } from "./series-columns.tsx";

const ROWS = graphql(`
  query FindingRows($id: ID!, $filter: FindingFilter, $first: Int, $skip: Int) {
    period(id: $id) {
      findings(filter: $filter, first: $first, skip: $skip) {
        totalCount
        nodes {
          finding
          airline
          flight
          airport
          kind
          date
          slotTime
          flownTime
          lateMinutes
          detail
        }
      }
    }
  }
`);

const COUNTS = graphql(`
  query FindingCounts($id: ID!) {
    period(id: $id) {
      findingCounts {
        finding
        count
      }
    }
  }
`);

type Row = NonNullable<FindingRowsQuery["period"]>["findings"]["nodes"][number];

const COLORS: Readonly<Record<FindingKind, string>> = {
  NOT_FLOWN: "red",
  NO_SLOT: "violet",
  OFF_TIME: "yellow",
  LARGER_AIRCRAFT: "orange",
  OTHER_NUMBER: "gray",
};
const KINDS = Object.keys(COLORS) as FindingKind[];

function timeColumn(header: string, name: "slotTime" | "flownTime"): Column<Row> {
  return {
    header,
    width: 115,
    hideOnPhone: true,
    cell: (row) => <Time value={row[name]} airport={row.airport} date={row.date} />,
  };
}

const COLUMNS: Column<Row>[] = [
  { header: "Date", width: 105, cell: ({ date }) => formatDay(date) },
  FLIGHT_COLUMN,
  { header: "Finding", width: 130, cell: ({ finding }) => <Badge color={COLORS[finding]}>{inWords(finding)}</Badge> },
  timeColumn("Slot", "slotTime"),
  timeColumn("Flown", "flownTime"),
  { ...shiftColumn<Row>(100, ({ lateMinutes }) => lateMinutes), header: "Off by", hideOnPhone: true },
  { header: "Detail", width: 160, grow: true, hideOnPhone: true, cell: ({ detail }) => <Clipped text={detail} /> },
];

export function FindingStats({
  counts,
}: {
  counts: readonly { finding: FindingKind; count: number }[] | undefined;
}): ReactNode {
  return (
    <Stats>
      {KINDS.map((kind) => (
        <Stat
          key={kind}
          label={inWords(kind)}
          value={formatNumber(counts?.find(({ finding }) => finding === kind)?.count)}
        />
      ))}
    </Stats>
  );
}

export function FindingsTable(): ReactNode {
  const [period, url] = [usePeriod(), useUrlState()];
  const findings = unlessEmpty(KINDS.filter((kind) => url.list("findings").includes(kind)));
  const date = url.get("date") ?? "";
  const filter = { ...useFlightFilter(), findings, date: isIsoDate(date) ? date : undefined };
  const rows = usePagedRows(ROWS, { id: period.id, filter }, (data) => data.period?.findings, USAGE_TOPICS);
  return (
    <Stack gap="md">
      <FindingStats counts={useLiveQuery(COUNTS, { id: period.id }, USAGE_TOPICS).data?.period?.findingCounts} />
      <Toolbar>
        <FlightFilters />
        <ListFilter name="findings" label="Finding" options={enumOptions(KINDS)} />
        <DateField
          aria-label="Date"
          defaultValue={date}
          onChange={({ currentTarget }) => url.set({ date: currentTarget.value })}
        />
      </Toolbar>
      <VirtualTable
        label="Findings"
        noun="finding"
        rows={rows}
        columns={COLUMNS}
        rowKey={(row) => JSON.stringify(row)}
        empty={<Empty title="Nothing is flagged">Flights are matched to slots as the airport reports them.</Empty>}
      />
    </Stack>
  );
}
