import type { ReactNode } from "react";
import {
  AirlineAndAirportFilters,
  MOVEMENT_OPTIONS,
  useAirlineAndAirportFilter,
} from "#apps/web/features/requests/filters.tsx";
import type { PriorityClass, SlotFilter } from "#apps/web/generated/graphql.ts";
import { enumOptions } from "#apps/web/ui/format.ts";
import { ChoiceFilter, ListFilter, SearchFilter, unlessEmpty, useUrlState } from "#apps/web/ui/index.ts";

const OUTCOMES: Readonly<Record<string, { label: string; filter: SlotFilter }>> = {
  moved: { label: "Moved", filter: { moved: true } },
  rejected: { label: "Rejected", filter: { status: "REJECTED" } },
  unmoved: { label: "At the requested time", filter: { moved: false } },
  pinned: { label: "Pinned", filter: { pinned: true } },
};

const CLASSES: readonly PriorityClass[] = ["HISTORIC", "CHANGED_HISTORIC", "NEW_ENTRANT", "OTHER"];

export function useSlotFilter(): SlotFilter {
  const url = useUrlState();
  const classes = url.list("classes");
  return {
    search: url.get("search"),
    ...useAirlineAndAirportFilter(),
    kind: url.oneOf("kind", ["ARRIVAL", "DEPARTURE"]),
    priorityClasses: unlessEmpty(CLASSES.filter((name) => classes.includes(name))),
    ...OUTCOMES[url.get("outcome") ?? ""]?.filter,
  };
}

export function SlotFilters(): ReactNode {
  return (
    <>
      <SearchFilter label="Flight, reference or airport" />
      <AirlineAndAirportFilters />
      <ListFilter name="classes" label="Class" options={enumOptions(CLASSES)} />
      <ChoiceFilter name="kind" label="Arrivals or departures" all="Both ways" options={MOVEMENT_OPTIONS} />
      <ChoiceFilter
        name="outcome"
        label="Outcome"
        all="Any outcome"
        options={Object.entries(OUTCOMES).map(([value, { label }]) => ({ value, label }))}
      />
    </>
  );
}
