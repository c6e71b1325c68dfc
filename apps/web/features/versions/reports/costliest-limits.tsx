import { Group } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { IMMUTABLE, useLiveQuery } from "#apps/web/client/index.ts";
import { familyKey, familyName } from "#apps/web/features/capacity/window-family.ts";
import type { VersionLimitPriceFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time, usePeriod } from "#apps/web/shell/index.ts";
import { Empty, Loaded, Panel } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";
import type { Version } from "../version.ts";

graphql(`
  fragment VersionLimitPrice on LimitPrice {
    airport
    kind
    windowMinutes
    start
    saving
  }
`);

const LIMITS = graphql(`
  query VersionCostliestLimits($id: ID!, $number: Int!) {
    period(id: $id) {
      version(number: $number) {
        costliestLimits(first: 20) {
          ...VersionLimitPrice
        }
      }
    }
  }
`);

type Price = VersionLimitPriceFragment;

export function CostliestLimits({ version }: { version: Version }): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const query = useLiveQuery(LIMITS, { id: period.id, number: version.number }, IMMUTABLE);
  const prices = query.data?.period?.version?.costliestLimits ?? [];
  const columns: Column<Price>[] = [
    { header: "Airport", width: 90, cell: ({ airport }) => <strong>{airport}</strong> },
    { header: "Limit", width: 220, cell: familyName },
    { header: "Window starts", width: 130, cell: ({ start, airport }) => <Time value={start} airport={airport} /> },
    {
      header: "One more movement would save",
      grow: true,
      cell: ({ saving }) => (
        <Group gap="xs" wrap="nowrap">
          <div
            style={{
              width: `${(80 * saving) / prices[0].saving}%`,
              height: 8,
              borderRadius: 2,
              background: "var(--mantine-color-blue-5)",
            }}
          />
          <span className="figure">{saving.toFixed(1)}</span>
        </Group>
      ),
    },
  ];
  function open({ airport, start, ...family }: Price): void {
    const view = { airport, start, limit: familyKey(family), version: String(version.number), basis: "allocated" };
    router.push(period.path(`demand?${new URLSearchParams(view)}`));
  }
  return (
    <Loaded query={query} height={320}>
      {() => (
        <Panel
          flush
          title="Where more runway capacity would help most"
          description="In units of the objective over all dates, where a 5-minute move costs 1. Click a row to see its window."
        >
          <SimpleTable
            label="Costliest limits"
            rows={prices}
            columns={columns}
            rowKey={(price) => `${price.airport} ${familyKey(price)} ${price.start}`}
            onOpen={open}
            empty={
              <Empty title="No runway limit has a price">
                {version.proof
                  ? "The runway holds nothing back in this version. The Load tab has any other limits."
                  : "Prices come from the solver. Open a version that a solve made."}
              </Empty>
            }
          />
        </Panel>
      )}
    </Loaded>
  );
}
