import { IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import { WINDOW_COLUMNS, windowKey } from "#apps/web/features/capacity/window-load.tsx";
import type { WindowLoadRowFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { Empty } from "#apps/web/ui/index.ts";
import { VirtualTable } from "#apps/web/ui/tables/index.ts";
import { LOAD_TOPICS } from "./load-curve.ts";

const CONFLICTS = graphql(`
  query DemandConflicts($id: ID!, $airport: String, $scenario: String, $version: Int, $first: Int, $skip: Int) {
    period(id: $id) {
      conflicts(airport: $airport, scenario: $scenario, version: $version, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...WindowLoadRow
        }
      }
    }
  }
`);

interface ConflictsTableProps {
  readonly airport?: string;
  readonly scenario?: string;
  readonly version?: number;
  readonly activeKey?: string;
  readonly maxHeight: number;
  onOpen(window: WindowLoadRowFragment): void;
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
