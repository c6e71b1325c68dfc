import { Badge } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { limitPage, LoadAgainstLimit } from "#apps/web/features/capacity/window-load.tsx";
import type { LimitBreachesQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { DatedTime, usePeriod } from "#apps/web/shell/index.ts";
import { formatDateRange } from "#apps/web/ui/format.ts";
import { Panel } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { LOAD_TOPICS } from "./load-curve.ts";

const BREACHES = graphql(`
  query LimitBreaches($id: ID!, $version: Int) {
    period(id: $id) {
      limitBreaches(version: $version) {
        isAdvisory
        worst {
          ...LinkedWindow
          title
          load
          limit
          measure {
            unit
          }
          quota {
            firstDate
            lastDate
          }
        }
      }
    }
  }
`);

type Breach = NonNullable<LimitBreachesQuery["period"]>["limitBreaches"][number];

const COLUMNS: Column<Breach>[] = [
  {
    header: "Limit",
    grow: true,
    cell: ({ worst, isAdvisory }) => (
      <>
        {worst.title} {isAdvisory && <Badge color="yellow">Refuses nothing</Badge>}
      </>
    ),
  },
  {
    header: "Worst",
    width: 210,
    hideOnPhone: true,
    cell: ({ worst: { quota, start, airport, date } }) =>
      quota ? formatDateRange(quota) : <DatedTime value={start} airport={airport} date={date} />,
  },
  { header: "Load / limit", width: 140, align: "right", cell: ({ worst }) => <LoadAgainstLimit {...worst} /> },
  { header: "Counts", width: 180, hideOnPhone: true, cell: ({ worst }) => worst.measure.unit },
];

/** The limits beside the runway's that a version is over, or else the present requests. Nothing where there is none. */
export function LimitBreaches({ version }: { version?: number }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const { data } = useLiveQuery(BREACHES, { id: period.id, version }, LOAD_TOPICS);
  const breaches = data?.period?.limitBreaches.filter(({ worst }) => !worst.measure.isRunway) ?? [];
  if (breaches.length === 0) return null;
  const view = { version: String(version ?? "none"), basis: version ? "allocated" : "requested" };
  return (
    <Panel
      flush
      title="Terminals, stands and quotas over their limit"
      description={`${version ? "As allocated" : "As requested"}. Click a row to see its load.`}
    >
      <SimpleTable
        label="Limits that are exceeded"
        rows={breaches}
        columns={COLUMNS}
        rowKey={({ worst }) => worst.limitKey}
        maxHeight={300}
        onOpen={({ worst }) => router.push(period.path(limitPage(worst, view)))}
      />
    </Panel>
  );
}
