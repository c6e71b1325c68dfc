"use client";
import { Group } from "@mantine/core";
import { IconArrowsExchange, IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Topics, usePagedRows } from "#apps/web/client/index.ts";
import { DownloadButton } from "#apps/web/features/exports/export-button.tsx";
import { AirlineAndAirportFilters, useAirlineAndAirportFilter } from "#apps/web/features/requests/filters.tsx";
import { Note, Reason } from "#apps/web/features/requests/list/notes.tsx";
import { type Card, useSeriesLayout } from "#apps/web/features/requests/list/series-layout.tsx";
import { requestName, RequestTime } from "#apps/web/features/requests/request-name.tsx";
import type { OfferRowsQuery, OfferStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  Empty,
  LinkButton,
  Page,
  StatusBadge,
  Toolbar,
  usePhone,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { BulkBar, type Column, shiftColumn, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { AnswerButtons, useAnswering } from "./answer-buttons.tsx";
import { askedTime } from "./answers.ts";

const OFFERS = graphql(`
  query OfferRows($periodId: ID!, $filter: OfferFilter, $first: Int, $skip: Int, $allRows: Boolean! = false) {
    period(id: $periodId) {
      offers(filter: $filter, first: $first, skip: $skip) {
        totalCount
        nodes {
          ...OfferToAnswer
          counterTime
          answeredByName
          request {
            slot @skip(if: $allRows) {
              explanation {
                ...BriefReason
              }
            }
          }
        }
      }
    }
  }
`);

const TOPICS: Topics = ["OFFERS", "PUBLICATION", "REQUESTS", "PERIOD"];

type Row = NonNullable<OfferRowsQuery["period"]>["offers"]["nodes"][number];

const STATUSES: readonly OfferStatus[] = ["OPEN", "ACCEPTED", "COUNTERED", "DECLINED", "SUPERSEDED"];
const SHOWN = [...STATUSES, "ALL"] as const;

function isOpen({ status, viewerCanAnswer }: Row): boolean {
  return status === "OPEN" && viewerCanAnswer;
}

function Answer({ offer }: { offer: Row }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap">
      <StatusBadge status={offer.status} />
      {offer.counterTime && <RequestTime request={offer.request} value={offer.counterTime} />}
    </Group>
  );
}

/** An old offer's reason is gone: the request's slot is now another. */
function noteOn({ status, request, answeredByName }: Row): ReactNode {
  if (status === "OPEN") return <Reason explanation={request.slot?.explanation} />;
  return <Note text={answeredByName ? `Answered by ${answeredByName}` : "Replaced by a later one"} />;
}

const OFFER_COLUMNS: Column<Row>[] = [
  { header: "Requested", width: 106, cell: (row) => <RequestTime request={row.request} value={askedTime(row)} /> },
  {
    header: "Offered",
    width: 106,
    cell: (row) => <RequestTime request={row.request} value={row.time} shiftMinutes={row.shiftMinutes} />,
  },
  shiftColumn(82, (row) => row.shiftMinutes),
  { header: "Reason", width: 120, grow: true, cell: noteOn },
];

function cardOf(row: Row): Card {
  return { badge: null, requested: askedTime(row), held: row.time, shiftMinutes: row.shiftMinutes, note: noteOn(row) };
}

export function OffersPage(): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const phone = usePhone();
  const shown = url.oneOf("status", SHOWN) ?? "OPEN";
  const filter = {
    statuses: shown === "ALL" ? undefined : [shown],
    ...useAirlineAndAirportFilter(),
  };
  const rows = usePagedRows(OFFERS, { periodId: period.id, filter }, (data) => data.period?.offers, TOPICS);
  const selection = useRowSelection<Row>(filter, { allows: isOpen, describe: (row) => requestName(row.request) });
  const answering = useAnswering(selection.clear);
  const answers = period.role === "airline" && period.viewerCanSubmit;
  const buttons = (row: Row): ReactNode =>
    isOpen(row) ? <AnswerButtons offers={[row]} answering={answering} inRow /> : <Answer offer={row} />;
  const columns = [...OFFER_COLUMNS, { header: "Answer", width: 232, cell: buttons }];
  const layout = useSeriesLayout<Row>({ requestOf: (row) => row.request, columns, card: cardOf, buttons });

  return (
    <Page
      title="Offers"
      description={
        answers
          ? "These requests did not get their time. Accept the offered one, counter with another, or decline."
          : "The published times that differ from the requested ones, and how each was answered."
      }
      actions={!phone && <DownloadButton />}
    >
      <Toolbar>
        <ChoiceFilter
          name="status"
          label="Status"
          value={shown}
          options={SHOWN.map((value) => ({ value, label: `${inWords(value)} offers` }))}
        />
        <AirlineAndAirportFilters />
      </Toolbar>
      <VirtualTable
        label="Offers"
        noun="offer"
        rows={rows}
        {...layout}
        selection={answers ? selection : undefined}
        onOpen={(row) => url.set({ request: row.request.id })}
        empty={<NoOffers filtered={shown !== "OPEN" || Boolean(filter.airlines ?? filter.airports)} />}
      />
      <BulkBar selection={selection}>
        <AnswerButtons offers={selection.list} answering={answering} />
      </BulkBar>
      {answering.dialog}
    </Page>
  );
}

function NoOffers({ filtered }: { filtered: boolean }): ReactNode {
  const period = usePeriod();
  const toRequests = (
    <LinkButton variant="default" href={period.path("requests")}>
      See the requests
    </LinkButton>
  );
  if (!period.publishedVersion) {
    return (
      <Empty icon={IconArrowsExchange} title="No offers yet" action={toRequests}>
        When the coordinator publishes an allocation, each request that had to move appears here.
      </Empty>
    );
  }
  return filtered ? (
    <Empty title="No such offers">Choose another status or airport.</Empty>
  ) : (
    <Empty icon={IconCircleCheck} title="No offer waits for an answer" action={toRequests}>
      New ones appear here as soon as they are published.
    </Empty>
  );
}
