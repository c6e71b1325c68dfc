import { Group } from "@mantine/core";
import { IconPinFilled } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { describeRoute, flightName, RequestTime } from "#apps/web/features/requests/request-name.tsx";
import type { SlotBasicsFragment, SlotDifferenceFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import { SeriesDates, StatusBadge } from "#apps/web/ui/index.ts";
import type { Column } from "#apps/web/ui/tables/index.ts";

graphql(`
  fragment SlotBasics on Slot {
    status
    time
    shiftMinutes
    pinned
    priorityClass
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
    requestChange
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
        <RequestTime request={slot.terms} value={slot.time} shiftMinutes={slot.shiftMinutes} />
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
    { header: "Dates", width: 224, hideOnPhone: true, cell: (row) => <SeriesDates series={slotOf(row).terms} /> },
    { header: "Class", width: 128, hideOnPhone: true, cell: (row) => inWords(slotOf(row).priorityClass) },
    {
      header: "Requested",
      sort: "REQUESTED_TIME",
      width: 112,
      hideOnPhone: true,
      cell: (row) => <RequestTime request={slotOf(row).terms} value={slotOf(row).terms.time} />,
    },
  ];
}
