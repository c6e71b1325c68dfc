import { Group } from "@mantine/core";
import { IconPinFilled } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { describeRoute, flightName } from "#apps/web/features/requests/request-name.tsx";
import type { SlotBasicsFragment, SlotDifferenceFragment, SlotFilter } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Time, useAirlines, usePeriod } from "#apps/web/shell/index.ts";
import {
  ChoiceFilter,
  type Column,
  ListFilter,
  SearchFilter,
  SeriesDates,
  StatusBadge,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { parseTime } from "#libs/domain/index.ts";

graphql(`
  fragment SlotBasics on Slot {
    status
    time
    shiftMinutes
    pinned
    request {
      id
    }
    terms {
      reference
      airline
      flight
      airport
      kind
      otherAirport
      time
      firstDate
      lastDate
      days
      everyWeeks
    }
  }
`);

graphql(`
  fragment SlotDifference on SlotChange {
    before {
      ...SlotBasics
    }
    after {
      ...SlotBasics
    }
  }
`);

export type Slot = SlotBasicsFragment;

/** The later of a change's two sides. It has at least one. */
export function slotOfChange({ before, after }: SlotDifferenceFragment): Slot {
  return (after ?? before)!;
}

export function SlotTime({ slot }: { slot: Slot | null }): ReactNode {
  if (!slot) return "Not in it";
  return (
    <Group component="span" display="inline-flex" gap={4} wrap="nowrap">
      {slot.time ? (
        <Time
          value={(parseTime(slot.terms.time) ?? 0) + (slot.shiftMinutes ?? 0)}
          airport={slot.terms.airport}
          date={slot.terms.firstDate}
        />
      ) : (
        <StatusBadge status={slot.status} />
      )}
      {slot.pinned && <IconPinFilled size={13} role="img" title="Pinned" aria-label="Pinned" color="var(--accent)" />}
    </Group>
  );
}

/** The columns that say which request a row is about. */
export function requestColumns<Row>(
  slotOf: (row: Row) => Slot,
): Column<Row, "FLIGHT" | "AIRPORT" | "REQUESTED_TIME">[] {
  return [
    { header: "Flight", sort: "FLIGHT", width: 92, cell: (row) => <strong>{flightName(slotOf(row).terms)}</strong> },
    { header: "Airport", sort: "AIRPORT", width: 74, cell: (row) => slotOf(row).terms.airport },
    { header: "Route", width: 86, hideOnPhone: true, cell: (row) => describeRoute(slotOf(row).terms) },
    { header: "Dates", width: 236, hideOnPhone: true, cell: (row) => <SeriesDates series={slotOf(row).terms} /> },
    {
      header: "Requested",
      sort: "REQUESTED_TIME",
      width: 112,
      hideOnPhone: true,
      cell: (row) => (
        <Time value={slotOf(row).terms.time} airport={slotOf(row).terms.airport} date={slotOf(row).terms.firstDate} />
      ),
    },
  ];
}

const OUTCOMES: Readonly<Record<string, { label: string; filter: SlotFilter }>> = {
  moved: { label: "Moved", filter: { moved: true } },
  rejected: { label: "Rejected", filter: { status: "REJECTED" } },
  unmoved: { label: "At the requested time", filter: { moved: false } },
  pinned: { label: "Pinned", filter: { pinned: true } },
};

export function useSlotFilter(): SlotFilter {
  const url = useUrlState();
  const list = (name: string): string[] | undefined => (url.get(name) ? url.list(name) : undefined);
  return {
    search: url.get("search"),
    airlines: list("airlines"),
    airports: list("airports"),
    kind: url.oneOf("kind", ["ARRIVAL", "DEPARTURE"]),
    ...OUTCOMES[url.get("outcome") ?? ""]?.filter,
  };
}

export function SlotFilters(): ReactNode {
  const airports = usePeriod().airports.map(({ code }) => code);
  const airlines = useAirlines();
  return (
    <>
      <SearchFilter label="Flight, reference or airport" />
      {airlines.length > 1 && <ListFilter name="airlines" label="Airline" options={airlines} />}
      {airports.length > 1 && <ListFilter name="airports" label="Airport" options={airports} />}
      <ChoiceFilter
        name="kind"
        label="Arrivals or departures"
        all="Both ways"
        options={[
          { value: "ARRIVAL", label: "Arrivals" },
          { value: "DEPARTURE", label: "Departures" },
        ]}
      />
      <ChoiceFilter
        name="outcome"
        label="Outcome"
        all="Any outcome"
        options={Object.entries(OUTCOMES).map(([value, { label }]) => ({ value, label }))}
      />
    </>
  );
}
