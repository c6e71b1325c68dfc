"use client";
import { Group } from "@mantine/core";
import { IconArrowsExchange, IconCircleCheck } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { type Topics, usePagedRows } from "#apps/web/client/index.ts";
import { DownloadButton } from "#apps/web/features/exports/export-button.tsx";
import { AirlineAndAirportFilters, useAirlineAndAirportFilter } from "#apps/web/features/requests/filters.tsx";
import { GroundTime } from "#apps/web/features/requests/ground-time.tsx";
import { Note, Reason } from "#apps/web/features/requests/list/notes.tsx";
import { type Card, SmallLine, useSeriesLayout } from "#apps/web/features/requests/list/series-layout.tsx";
import { RequestTime } from "#apps/web/features/requests/request-name.tsx";
import { describePriorityClass } from "#apps/web/features/requests/request-status.tsx";
import type { OfferRowsQuery, OfferStatus } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { inWords } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  Empty,
  LinkButton,
  Page,
  Shift,
  StatusBadge,
  Toolbar,
  usePhone,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { BulkBar, type Column, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { AnswerButtons, useAnswering } from "./answer-buttons.tsx";
import { isInForce, legsOf, type OfferLeg, offerName } from "./answers.ts";
import { ReplyDate } from "./offer-legs.tsx";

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
            priorityClass
            priorityConfirmed
            otherLeg {
              slot @skip(if: $allRows) {
                explanation {
                  ...BriefReason
                }
              }
            }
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

const STATUSES: readonly OfferStatus[] = ["OPEN", "ACCEPTED", "COUNTERED", "DECLINED", "LAPSED", "SUPERSEDED"];
const SHOWN = [...STATUSES, "ALL"] as const;

function isOpen({ status, viewerCanAnswer }: Row): boolean {
  return status === "OPEN" && viewerCanAnswer;
}

function Answer({ offer }: { offer: Row }): ReactNode {
  return (
    <Group gap={6} wrap="nowrap">
      <StatusBadge status={offer.status} />
      <div>
        {[offer.counterTime, offer.pairedOffer?.counterTime].map(
          (time, index) =>
            time && (
              <div key={index}>
                <RequestTime request={offer.request} value={time} />
              </div>
            ),
        )}
      </div>
    </Group>
  );
}

/** An old offer's reason is gone: the request's slot is now another. */
function noteOn({ status, request, answeredByName }: Row): ReactNode {
  if (status === "OPEN") {
    const reasons = [request, request.otherLeg].flatMap((leg) => leg?.slot?.explanation ?? []);
    // That one leg follows the other says nothing of why the pair moved.
    return <Reason explanation={reasons.find(({ kind }) => kind !== "LINK") ?? reasons[0]} />;
  }
  if (answeredByName) return <Note text={`Answered by ${answeredByName}`} />;
  return <Note text={status === "SUPERSEDED" ? "Replaced by a later one" : "Not answered by its reply date"} />;
}

function classOf({ request }: Row): ReactNode {
  return <Note text={`Class: ${describePriorityClass(request).toLowerCase()}`} />;
}

function groundTimeOf(row: Row): ReactNode {
  return isInForce(row) && <GroundTime times={row.request.groundTime} />;
}

function replyDateOf(row: Row): ReactNode {
  return <ReplyDate offer={row} brief />;
}

/** A line for each leg, level with its flight, which has the dates below it. */
function legColumn(header: string, width: number, line: (leg: OfferLeg) => ReactNode): Column<Row> {
  const cell = (row: Row): ReactNode => (
    <>
      {legsOf(row).map((leg) => (
        <div key={leg.field}>{line(leg)}</div>
      ))}
      <SmallLine>&nbsp;</SmallLine>
    </>
  );
  return { header, width, cell };
}

function notesOn(row: Row): ReactNode {
  return (
    <>
      {noteOn(row)}
      <SmallLine>{groundTimeOf(row)}</SmallLine>
      <SmallLine>{classOf(row)}</SmallLine>
    </>
  );
}

const OFFER_COLUMNS: Column<Row>[] = [
  legColumn("Requested", 100, ({ request, requested }) => <RequestTime request={request} value={requested} />),
  legColumn("Offered", 106, ({ request, held, shiftMinutes }) => (
    <RequestTime request={request} value={held} shiftMinutes={shiftMinutes} />
  )),
  { ...legColumn("Shift", 86, ({ shiftMinutes }) => <Shift minutes={shiftMinutes} />), align: "right" },
  { header: "Reason", width: 190, grow: true, cell: notesOn },
];

function cardOf(row: Row): Card {
  return { ...legsOf(row)[0], badge: classOf(row), note: noteOn(row) };
}

export function OffersPage(): ReactNode {
  const period = usePeriod();
  const url = useUrlState();
  const phone = usePhone();
  const shown = url.oneOf("status", SHOWN) ?? "OPEN";
  const filter = {
    statuses: shown === "ALL" ? undefined : [shown],
    ...useAirlineAndAirportFilter(),
    onePerTurnaround: true,
  };
  const rows = usePagedRows(OFFERS, { periodId: period.id, filter }, (data) => data.period?.offers, TOPICS);
  const selection = useRowSelection<Row>(filter, { allows: isOpen, describe: offerName });
  const answering = useAnswering(selection.clear);
  const answers = period.role === "airline" && period.viewerCanSubmit;
  const buttons = (row: Row): ReactNode =>
    isOpen(row) ? <AnswerButtons offers={[row]} answering={answering} inRow /> : <Answer offer={row} />;
  const answer = (row: Row): ReactNode => (
    <>
      {buttons(row)}
      <SmallLine>{replyDateOf(row)}</SmallLine>
    </>
  );
  const layout = useSeriesLayout<Row>({
    requestOf: (row) => row.request,
    legsOf,
    columns: [...OFFER_COLUMNS, { header: "Answer", width: 232, cell: answer }],
    card: cardOf,
    cardLines: [groundTimeOf, replyDateOf],
    buttons,
  });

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
