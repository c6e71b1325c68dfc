import type { ReactNode } from "react";
import { useAirlines, usePeriod } from "#apps/web/shell/index.ts";
import { ListFilter } from "#apps/web/ui/index.ts";

/** Read them with `url.list("airlines")` and `url.list("airports")`. A filter with one choice is left out. */
export function AirlineAndAirportFilters(): ReactNode {
  const airlines = useAirlines();
  const airports = usePeriod().airports.map(({ code }) => code);
  return (
    <>
      {airlines.length > 1 && <ListFilter name="airlines" label="Airline" options={airlines} />}
      {airports.length > 1 && <ListFilter name="airports" label="Airport" options={airports} />}
    </>
  );
}
