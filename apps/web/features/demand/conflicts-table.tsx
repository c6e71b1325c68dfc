import { Text } from "@mantine/core";
import { IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import type { DemandWindowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { DatedTime, usePeriod } from "#apps/web/shell/index.ts";
import { type Column, Empty, VirtualTable } from "#apps/web/ui/index.ts";
import { familyKey, KIND_NAMES } from "./limits.ts";

graphql(`
  fragment DemandWindow on WindowLoad {
    airport
    kind
    windowMinutes
    date
    start
    load
    limit
  }
`);

const CONFLICTS = graphql(`
  query DemandConflicts($id: ID!, $airport: String, $scenario: String, $version: Int, $first: Int, $skip: Int) {
    period(id: $id) {
      conflicts(airport: $airport, scenario: $scenario, version: $version, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...DemandWindow
        }
      }
    }
  }
`);

export const LOAD_TOPICS = { topics: ["REQUESTS", "CAPACITY", "SCENARIOS"] } as const;

/** What the demand page's address needs to show a window. */
export function windowInUrl(window: Omit<DemandWindowFragment, "load" | "limit">): Record<string, string> {
  return { airport: window.airport, date: window.date, limit: familyKey(window), start: window.start };
}

export function windowKey(window: Omit<DemandWindowFragment, "load" | "limit">): string {
  return Object.values(windowInUrl(window)).join(" ");
}

export const WINDOW_COLUMNS: Column<DemandWindowFragment>[] = [
  { header: "Airport", width: 68, cell: ({ airport }) => <strong>{airport}</strong> },
  {
    header: "Window starts",
    width: 182,
    cell: ({ airport, date, start }) => <DatedTime value={start} airport={airport} date={date} />,
  },
  {
    header: "Counts",
    hideOnPhone: true,
    width: 150,
    grow: true,
    cell: ({ kind, windowMinutes }) => `${KIND_NAMES[kind]}, ${windowMinutes} min`,
  },
  {
    header: "Load / limit",
    width: 100,
    align: "right",
    cell: ({ load, limit }) => (
      <>
        <Text span inherit fw={600} c={load >= limit ? "red" : undefined}>
          {load}
        </Text>{" "}
        / {limit}
      </>
    ),
  },
];

interface ConflictsTableProps {
  readonly airport?: string;
  readonly scenario?: string;
  readonly version?: number;
  readonly activeKey?: string;
  readonly maxHeight: number;
  onOpen(window: DemandWindowFragment): void;
}

/** The windows that are over their limit, worst first. */
export function ConflictsTable({ airport, scenario, version, ...table }: ConflictsTableProps): ReactNode {
  const { id } = usePeriod();
  const rows = usePagedRows(
    CONFLICTS,
    { id, airport, scenario, version },
    (data) => data.period?.conflicts,
    LOAD_TOPICS,
  );
  const empty = (
    <Empty icon={IconCircleCheck} title="No window is over its limit">
      {version && !scenario
        ? "An allocation keeps declared capacity. Choose a scenario to see it in bad weather."
        : "A window shows here as soon as more is requested in it than fits."}
    </Empty>
  );
  return (
    <VirtualTable
      label="Windows over their limit"
      noun="over-full window"
      rows={rows}
      columns={WINDOW_COLUMNS}
      rowKey={windowKey}
      empty={empty}
      {...table}
    />
  );
}
