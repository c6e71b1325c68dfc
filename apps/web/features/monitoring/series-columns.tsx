// What the lists of usage, findings, justifications and historics share.
import type { ReactNode } from "react";
import type { Topics } from "#apps/web/client/index.ts";
import { AirlineAndAirportFilters, useAirlineAndAirportFilter } from "#apps/web/features/requests/filters.tsx";
import type { MovementKind } from "#apps/web/generated/graphql.ts";
import { Time } from "#apps/web/shell/index.ts";
import { SearchFilter, useUrlState } from "#apps/web/ui/index.ts";
import type { Column } from "#apps/web/ui/tables/index.ts";
import { describeSeries, WEEKDAYS } from "#libs/domain/index.ts";

export const USAGE_TOPICS: Topics = ["USAGE", "PUBLICATION"];

interface Movement {
  readonly airline: string;
  readonly flight: string;
  readonly airport: string;
  readonly kind: MovementKind;
}

interface Series extends Movement {
  readonly weekday: number;
  readonly time: string;
}

export function seriesName(series: Series): string {
  return describeSeries({ ...series, kind: series.kind.toLowerCase() });
}

export const FLIGHT_COLUMN: Column<Movement> = {
  header: "Flight",
  width: 170,
  cell: ({ airline, flight, kind, airport }) => (
    <span>
      <strong>{airline + flight}</strong> {kind === "ARRIVAL" ? "arr." : "dep."} {airport}
    </span>
  ),
};

/** `dateOf` decides between summer and winter time. */
export function weeklyColumn<Row extends Series>(dateOf: (row: Row) => string): Column<Row> {
  const cell = (row: Row): ReactNode => (
    <span>
      {WEEKDAYS[row.weekday - 1].slice(0, 3)} <Time value={row.time} airport={row.airport} date={dateOf(row)} />
    </span>
  );
  return { header: "Slot", width: 145, cell };
}

/** One line, which is all there on hovering. */
export function Clipped({ text }: { text: string | null }): ReactNode {
  return (
    <div title={text ?? undefined} style={{ overflow: "hidden", textOverflow: "ellipsis", whiteSpace: "nowrap" }}>
      {text}
    </div>
  );
}

export function FlightFilters({ airlines }: { airlines?: string[] }): ReactNode {
  return (
    <>
      <SearchFilter label="Search by flight" />
      <AirlineAndAirportFilters airlines={airlines} />
    </>
  );
}

export function useFlightFilter(): { airlines?: string[]; airports?: string[]; search?: string } {
  return { ...useAirlineAndAirportFilter(), search: useUrlState().get("search") };
}
