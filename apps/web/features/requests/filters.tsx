import type { ReactNode } from "react";
import { useAirlines, usePeriod } from "#apps/web/shell/index.ts";
import { labelledOptions } from "#apps/web/ui/format.ts";
import { ListFilter, unlessEmpty, useUrlState } from "#apps/web/ui/index.ts";

/** A filter with one choice is left out. The airlines are those with requests, unless they are given. */
export function AirlineAndAirportFilters(given: { airlines?: string[] }): ReactNode {
  const requesting = useAirlines();
  const { airlines = requesting } = given;
  const airports = usePeriod().airportCodes;
  return (
    <>
      {airlines.length > 1 && <ListFilter name="airlines" label="Airline" options={airlines} />}
      {airports.length > 1 && <ListFilter name="airports" label="Airport" options={airports} />}
    </>
  );
}

export function useAirlineAndAirportFilter(): { airlines?: string[]; airports?: string[] } {
  const url = useUrlState();
  return { airlines: unlessEmpty(url.list("airlines")), airports: unlessEmpty(url.list("airports")) };
}

export const MOVEMENT_OPTIONS = labelledOptions({ ARRIVAL: "Arrivals", DEPARTURE: "Departures" });
