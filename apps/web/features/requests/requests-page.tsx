"use client";
import { Button } from "@mantine/core";
import { IconPlane, IconSearchOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { DownloadButton } from "#apps/web/features/exports/export-button.tsx";
import type { RequestFilter, RequestStatus } from "#apps/web/generated/graphql.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { enumOptions, labelledOptions } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  Empty,
  ListFilter,
  Page,
  SearchFilter,
  Toolbar,
  unlessEmpty,
  usePhone,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { AirlineAndAirportFilters, MOVEMENT_OPTIONS, useAirlineAndAirportFilter } from "./filters.tsx";
import { RequestsTable } from "./list/requests-table.tsx";
import { SubmitButtons } from "./submit-buttons.tsx";
import { UncountedNotice } from "./uncounted-notice.tsx";

const STATUSES: readonly RequestStatus[] = [
  "PENDING",
  "CONFIRMED",
  "OFFERED",
  "ACCEPTED",
  "COUNTERED",
  "WAITLISTED",
  "DECLINED",
  "REJECTED",
  "REFUSED",
  "WITHDRAWN",
];
const MARKS = labelledOptions({ late: "Late", unreviewed: "Class not confirmed", uncounted: "Not counted by a limit" });
const NO_FILTERS = { search: null, statuses: null, airlines: null, airports: null, kind: null, only: null };
const DESCRIPTIONS = {
  airline: "What you asked for, and the slot that each request holds. Open one for its reason, history and comments.",
  coordinator: "What the airlines asked for, and the slot that each request holds in the published version.",
  airport: "The requests that hold a slot at your airports.",
};

function useFilter(): RequestFilter {
  const url = useUrlState();
  return {
    search: url.get("search"),
    statuses: unlessEmpty(STATUSES.filter((status) => url.list("statuses").includes(status))),
    ...useAirlineAndAirportFilter(),
    kind: url.oneOf("kind", ["ARRIVAL", "DEPARTURE"]),
    late: url.list("only").includes("late") || undefined,
    awaitingReview: url.list("only").includes("unreviewed") || undefined,
    uncounted: url.list("only").includes("uncounted") || undefined,
  };
}

export function RequestsPage(): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const phone = usePhone();
  const filter = useFilter();

  return (
    <Page
      title="Requests"
      description={!phone && DESCRIPTIONS[period.role]}
      actions={
        <>
          <DownloadButton />
          <SubmitButtons />
        </>
      }
    >
      {!filter.uncounted && <UncountedNotice />}
      <Toolbar>
        <SearchFilter label="Flight, reference or airport" />
        {period.role !== "airport" && <ListFilter name="statuses" label="Status" options={enumOptions(STATUSES)} />}
        <AirlineAndAirportFilters />
        <ChoiceFilter name="kind" label="Movement" all="All movements" options={MOVEMENT_OPTIONS} />
        {period.role !== "airport" && <ListFilter name="only" label="Marked" options={MARKS} />}
      </Toolbar>
      <RequestsTable
        filter={filter}
        withClass={filter.awaitingReview === true}
        empty={Object.values(filter).some(Boolean) ? <NoMatch onClear={() => url.set(NO_FILTERS)} /> : <NoRequests />}
      />
    </Page>
  );
}

function NoMatch({ onClear }: { onClear(): void }): ReactNode {
  const clear = (
    <Button variant="default" onClick={onClear}>
      Clear the filters
    </Button>
  );
  return <Empty icon={IconSearchOff} title="No request matches" action={clear} />;
}

function NoRequests(): ReactNode {
  const { role, viewerCanSubmit } = usePeriod();
  const waiting =
    role === "airport"
      ? "Slots appear here once the coordinator has published an allocation."
      : "Requests appear here as they are submitted.";
  return (
    <Empty icon={IconPlane} title="No requests yet">
      {viewerCanSubmit
        ? "Import a spreadsheet, an SSIM file or an SCR, or enter one flight with New request."
        : waiting}
    </Empty>
  );
}
