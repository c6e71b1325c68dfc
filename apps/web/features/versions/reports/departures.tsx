import type { ReactNode } from "react";
import { IMMUTABLE, useLiveQuery } from "#apps/web/client/index.ts";
import { DayChart, type DayLine } from "#apps/web/features/capacity/day-chart.tsx";
import type { VersionSpreadFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { ChoiceFilter, Loaded, Panel, useUrlState } from "#apps/web/ui/index.ts";
import type { Version } from "../version.ts";

graphql(`
  fragment VersionSpread on DepartureSpread {
    binMinutes
    departures
    standardDeviation
  }
`);

const DEPARTURES = graphql(`
  query VersionDepartures($id: ID!, $number: Int!, $airport: String!, $withBaseline: Boolean!) {
    period(id: $id) {
      version(number: $number) {
        asRequested: departureSpread(airport: $airport, asRequested: true) {
          ...VersionSpread
        }
        departureSpread(airport: $airport) {
          ...VersionSpread
        }
        baseline @include(if: $withBaseline) {
          departureSpread(airport: $airport) {
            ...VersionSpread
          }
        }
      }
    }
  }
`);

function line(
  name: string,
  look: DayLine["look"],
  { binMinutes, departures, standardDeviation }: VersionSpreadFragment,
): DayLine {
  return {
    name: `${name} (σ ${formatNumber(standardDeviation, 2)})`,
    look,
    points: departures.map((count, bin) => [bin * binMinutes, count]),
  };
}

export function Departures({ version, withBaseline }: { version: Version; withBaseline: boolean }): ReactNode {
  const period = usePeriod();
  const airports = period.airportCodes;
  const airport = useUrlState().oneOf("airport", airports) ?? airports[0];
  const query = useLiveQuery(DEPARTURES, { id: period.id, number: version.number, airport, withBaseline }, IMMUTABLE);
  const found = query.data?.period?.version;
  return (
    <Panel
      title="Departures over the day"
      description={
        found &&
        `In each ${found.departureSpread.binMinutes} minutes of the mean day. A lower standard deviation (σ) is a flatter day.`
      }
      actions={<ChoiceFilter name="airport" label="Airport" options={airports} value={airport} />}
    >
      <Loaded query={query} height={260}>
        {() =>
          found && (
            <DayChart
              label={`Departures from ${airport} over the mean day`}
              height={260}
              airport={airport}
              spanMinutes={found.departureSpread.binMinutes}
              lines={[
                line("As requested", "requested", found.asRequested),
                ...(found.baseline ? [line("Tau 0", "baseline", found.baseline.departureSpread)] : []),
                line("This version", "allocated", found.departureSpread),
              ]}
            />
          )
        }
      </Loaded>
    </Panel>
  );
}
