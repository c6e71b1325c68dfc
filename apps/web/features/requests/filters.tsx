import type { ReactNode } from "react";
import { useAirlines } from "#apps/web/features/versions/use-airlines.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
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

/** To the API, a list that is left out means all. */
export function unlessEmpty<Value>(values: Value[]): Value[] | undefined {
  return values.length > 0 ? values : undefined;
}
