"use client";
import type { ReactNode } from "react";
import { DueNext } from "#apps/web/features/calendar/due-next.tsx";
import { CapacityBreach } from "#apps/web/features/capacity/breach.tsx";
import { DownloadButton } from "#apps/web/features/exports/export-button.tsx";
import { UnrequestedHistorics } from "#apps/web/features/historics/airline-actions.tsx";
import { SlotListing } from "#apps/web/features/messages/slot-listing.tsx";
import { SubmitButtons } from "#apps/web/features/requests/submit-buttons.tsx";
import { PeriodWarnings } from "#apps/web/features/warnings/warnings.tsx";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatDateRange } from "#apps/web/ui/format.ts";
import { Page } from "#apps/web/ui/index.ts";
import { CoordinatorOverview } from "./coordinator-overview.tsx";
import { ParticipantOverview } from "./participant-overview.tsx";

/** A period's first page, which depends on the viewer's side. */
export function OverviewPage(): ReactNode {
  const period = usePeriod();
  const coordinates = period.role === "coordinator";
  const about = [
    period.season,
    formatDateRange(period),
    period.airportCodes.join(", "),
    !coordinates && period.coordinator.name,
  ];
  const actions = !coordinates && (
    <>
      <DownloadButton />
      <SubmitButtons quiet />
    </>
  );
  return (
    <Page title="Overview" description={about.filter(Boolean).join(" · ")} actions={actions}>
      <CapacityBreach />
      <PeriodWarnings />
      {period.role === "airline" && <UnrequestedHistorics />}
      <DueNext />
      {coordinates ? <CoordinatorOverview /> : <ParticipantOverview />}
      <SlotListing />
    </Page>
  );
}
