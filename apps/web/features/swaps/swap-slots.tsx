import type { ReactNode } from "react";
import { Route } from "#apps/web/features/requests/request-name.tsx";
import type { SwapCardFragment } from "#apps/web/generated/graphql.ts";
import { Time } from "#apps/web/shell/index.ts";
import { NONE } from "#apps/web/ui/format.ts";
import { SeriesDates } from "#apps/web/ui/index.ts";
import { type Column, SimpleTable } from "#apps/web/ui/tables/index.ts";

type Slot = SwapCardFragment["slots"][number];

export function SwapSlots({ swap: { kind, proposer, partner, slots } }: { swap: SwapCardFragment }): ReactNode {
  const given = (name: string, time: string | null, slot: Slot): ReactNode => (
    <>
      {name} at <Time value={time} airport={slot.airport} date={slot.firstDate} />
    </>
  );
  const columns: Column<Slot>[] = [
    { header: `${proposer} gives`, width: 180, cell: (slot) => given(proposer + slot.flight, slot.time, slot) },
  ];
  if (slots.some(({ partnerFlight }) => partnerFlight)) {
    columns.push({
      header: kind === "SWAP" ? `${partner} gives` : `${partner} will fly`,
      width: 180,
      cell: (slot) =>
        kind === "SWAP"
          ? given(partner + slot.partnerFlight, slot.partnerTime, slot)
          : `${partner}${slot.partnerFlight}, ${slot.partnerAircraftType ?? NONE}`,
    });
  }
  // On a phone, these two are the ones to scroll to.
  columns.push(
    { header: "Slot", width: 150, cell: (slot) => <Route request={{ ...slot, airline: proposer }} /> },
    { header: "Dates", width: 250, cell: (slot) => <SeriesDates series={slot} /> },
  );
  return (
    <SimpleTable
      label="The slots concerned"
      rows={slots}
      columns={columns}
      rowKey={(slot) => String(slots.indexOf(slot))}
      maxHeight={300}
    />
  );
}
