import { Alert } from "@mantine/core";
import type { ReactNode } from "react";
import { IMMUTABLE, useLiveQuery } from "#apps/web/client/index.ts";
import type { VersionGroupFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { GroupedBars } from "#apps/web/ui/charts/index.ts";
import { formatNumber, formatPercent, NONE } from "#apps/web/ui/format.ts";
import { Loaded, Panel, useUrlState } from "#apps/web/ui/index.ts";
import { type Column, numberColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import type { Version } from "../version.ts";

graphql(`
  fragment VersionGroup on GroupFigures {
    code
    requestCount
    moved
    rejected
    displacementMinutes
    largestShiftMinutes
    displacementShare
    requestShare
    peakShare
  }
`);

const GROUPS = graphql(`
  query VersionGroups($id: ID!, $number: Int!) {
    period(id: $id) {
      version(number: $number) {
        airlineFigures {
          ...VersionGroup
        }
        airportFigures {
          ...VersionGroup
        }
      }
    }
  }
`);

type Group = VersionGroupFragment;

const MAX_BARS = 24;

const FIGURES: Column<Group>[] = [
  numberColumn("Requests", (group) => group.requestCount),
  numberColumn("Moved", (group) => group.moved),
  numberColumn("Rejected", (group) => group.rejected),
  numberColumn("Minutes moved", (group) => group.displacementMinutes),
  numberColumn(
    "Largest shift",
    (group) => group.largestShiftMinutes,
    (minutes) => `${minutes} min`,
  ),
  numberColumn("Share of requests", (group) => group.requestShare, formatPercent),
  numberColumn("Of peak requests", (group) => group.peakShare, formatPercent),
  numberColumn("Of minutes moved", (group) => group.displacementShare, formatPercent),
  numberColumn(
    "Burden",
    (group) => (group.peakShare > 0 ? group.displacementShare / group.peakShare : -1),
    (ratio) => (ratio < 0 ? NONE : `${ratio.toFixed(2)}×`),
  ),
];

export function Fairness({ version }: { version: Version }): ReactNode {
  const url = useUrlState();
  const query = useLiveQuery(GROUPS, { id: usePeriod().id, number: version.number }, IMMUTABLE);
  const { airlineFigures: airlines = [], airportFigures: airports = [] } = query.data?.period?.version ?? {};
  const largest = airlines.toSorted((one, other) => other.requestShare - one.requestShare).slice(0, MAX_BARS);
  const { proof, rules } = version;

  const table = (header: string, rows: readonly Group[], filter: string): ReactNode =>
    rows.length > 0 && (
      <Panel
        flush
        title={`By ${header.toLowerCase()}`}
        description={
          rows === airlines &&
          "Burden is the share of minutes moved over the share of peak requests: 1 is even. Click a row for its slots."
        }
      >
        <SimpleTable
          label={`Figures by ${header.toLowerCase()}`}
          rows={rows}
          columns={[{ header, sortValue: ({ code }) => code, cell: ({ code }) => <strong>{code}</strong> }, ...FIGURES]}
          rowKey={({ code }) => code}
          maxHeight={520}
          onOpen={({ code }) => url.set({ tab: "slots", airlines: null, airports: null, [filter]: code })}
        />
      </Panel>
    );
  return (
    <Loaded query={query} height={320}>
      {() => (
        <>
          {proof?.fairnessMet != null && (
            <Alert color={proof.fairnessMet ? "green" : "yellow"}>
              The fairness limit of {rules?.fairnessFactor} {proof.fairnessMet ? "is met" : "could not be met"}. It
              added {formatNumber(proof.fairnessCost)} to the objective.
            </Alert>
          )}
          {largest.length > 1 && (
            <Panel
              title="Who bears the moves"
              description={airlines.length > MAX_BARS && `The ${MAX_BARS} largest airlines`}
            >
              <GroupedBars
                label="Each airline’s share of minutes moved, beside its share of peak requests"
                height={220}
                categories={largest.map(({ code }) => code)}
                format={(share) => `${formatNumber(share * 100, 1)}%`}
                groups={[
                  {
                    name: "Share of peak requests",
                    look: "requested",
                    values: largest.map(({ peakShare }) => peakShare),
                  },
                  {
                    name: "Share of minutes moved",
                    look: "allocated",
                    values: largest.map(({ displacementShare }) => displacementShare),
                  },
                ]}
              />
            </Panel>
          )}
          {table("Airline", airlines, "airlines")}
          {table("Airport", airports, "airports")}
        </>
      )}
    </Loaded>
  );
}
