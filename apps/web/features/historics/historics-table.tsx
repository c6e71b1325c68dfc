import { Badge } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import { DetailDrawer } from "#apps/web/features/monitoring/detail-drawer.tsx";
import {
  Clipped,
  FLIGHT_COLUMN,
  FlightFilters,
  seriesName,
  useFlightFilter,
  weeklyColumn,
} from "#apps/web/features/monitoring/series-columns.tsx";
import type {
  HistoricAnswer,
  HistoricListFragment,
  HistoricRowsQuery,
  HistoricStatus,
} from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { periodPath, Time, usePeriod } from "#apps/web/shell/index.ts";
import { enumOptions, formatDateRange, inWords, labelledOptions, NONE } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  Empty,
  Facts,
  LinkButton,
  ListFilter,
  Toolbar,
  unlessEmpty,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { BulkBar, type Column, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { addDays } from "#libs/domain/index.ts";
import { AgreeButton, DisputeButton } from "./airline-actions.tsx";
import { DecideButton } from "./coordinator-actions.tsx";
import { HISTORIC_TOPICS } from "./historic-list.ts";

const ROWS = graphql(`
  query HistoricRows($id: ID!, $filter: HistoricFilter, $first: Int, $skip: Int) {
    period(id: $id) {
      historics(filter: $filter, first: $first, skip: $skip) {
        totalCount
        nodes {
          id
          revision
          airline
          flight
          airport
          kind
          weekday
          time
          dates
          status
          explanation
          seriesKey
          firstSeason
          firstClass
          answer
          disputeReason
          decisionReason
          requested
        }
      }
    }
  }
`);

type Row = NonNullable<HistoricRowsQuery["period"]>["historics"]["nodes"][number];

const COLORS: Readonly<Record<HistoricStatus, string>> = {
  HISTORIC: "green",
  PROVISIONAL: "blue",
  UNDECIDED: "yellow",
  LOST: "red",
  MISUSED: "red",
  NO_SERIES: "gray",
};
const STATUSES = Object.keys(COLORS) as HistoricStatus[];
const ANSWERS: Readonly<Record<HistoricAnswer, string>> = {
  NONE: "Unanswered",
  AGREED: "Agreed",
  DISPUTED: "Disputed",
};

/** Each unbroken run of weeks. */
function periodsOf({ dates }: Row): string {
  const firsts = dates.filter((date) => !dates.includes(addDays(date, -7)));
  const lasts = dates.filter((date) => !dates.includes(addDays(date, 7)));
  return firsts.map((firstDate, at) => formatDateRange({ firstDate, lastDate: lasts[at] })).join("; ");
}

const badgeOf = ({ status }: Row): ReactNode => <Badge color={COLORS[status]}>{inWords(status)}</Badge>;
const answerOf = ({ answer }: Row): ReactNode =>
  answer === "DISPUTED" ? <Badge color="violet">Disputed</Badge> : answer === "AGREED" ? "Agreed" : NONE;

const COLUMNS: Column<Row>[] = [
  FLIGHT_COLUMN,
  { ...weeklyColumn<Row>(({ dates }) => dates[0]), hideOnPhone: true },
  { header: "Dates", width: 165, hideOnPhone: true, cell: (row) => <Clipped text={periodsOf(row)} /> },
  { header: "Status", width: 105, cell: badgeOf },
  {
    header: "Why",
    width: 200,
    grow: true,
    hideOnPhone: true,
    cell: ({ decisionReason, explanation }) => (
      <Clipped text={decisionReason ? `Decided: ${decisionReason}` : explanation} />
    ),
  },
  { header: "Answer", width: 92, hideOnPhone: true, cell: answerOf },
  { header: "Requested", width: 92, hideOnPhone: true, cell: ({ requested }) => (requested ? "Yes" : NONE) },
];

function RowActions({ rows, onDone }: { rows: readonly Row[]; onDone(): void }): ReactNode {
  const props = { historics: rows.map(({ id, revision }) => ({ id, expectedRevision: revision })), onDone };
  if (usePeriod().role === "coordinator") return <DecideButton {...props} />;
  return (
    <>
      <AgreeButton {...props} />
      <DisputeButton {...props} />
    </>
  );
}

export function HistoricsTable({ list: { previous, historicCounts } }: { list: HistoricListFragment }): ReactNode {
  const [period, url] = [usePeriod(), useUrlState()];
  const requested = url.oneOf("requested", ["yes", "no"]);
  const filter = {
    ...useFlightFilter(),
    statuses: unlessEmpty(STATUSES.filter((status) => url.list("statuses").includes(status))),
    answer: url.oneOf("answer", ["NONE", "AGREED", "DISPUTED"]),
    requested: requested && requested === "yes",
  };
  const rows = usePagedRows(ROWS, { id: period.id, filter }, (data) => data.period?.historics, HISTORIC_TOPICS);
  const acts = ({ airline }: Row): boolean =>
    period.editable || (period.viewerCanSubmit && period.viewerDesignators.includes(airline));
  const selection = useRowSelection<Row>(filter, { allows: acts, describe: seriesName });
  const [open, setOpen] = useState<Row>();
  const close = (): void => setOpen(undefined);
  const actions = open && (
    <>
      {acts(open) && <RowActions rows={[open]} onDone={close} />}
      {previous && open.seriesKey && (
        <LinkButton
          variant="subtle"
          href={periodPath(previous.id, `usage?series=${encodeURIComponent(open.seriesKey)}`)}
        >
          See its use, date by date
        </LinkButton>
      )}
    </>
  );
  return (
    <>
      <Toolbar>
        <FlightFilters airlines={[...new Set(historicCounts.map(({ airline }) => airline))]} />
        <ListFilter name="statuses" label="Status" options={enumOptions(STATUSES)} />
        <ChoiceFilter name="answer" label="Answer" all="Any answer" options={labelledOptions(ANSWERS)} />
        <ChoiceFilter
          name="requested"
          label="Requested"
          all="Requested or not"
          options={labelledOptions({ yes: "Requested", no: "Not requested" })}
        />
      </Toolbar>
      <VirtualTable
        label="Historics"
        noun="row"
        rows={rows}
        columns={COLUMNS}
        selection={period.viewerCanSubmit ? selection : undefined}
        activeKey={open?.id}
        onOpen={setOpen}
        empty={<Empty title="No such historics">Choose other filters.</Empty>}
      />
      <BulkBar selection={selection}>
        <RowActions rows={selection.list} onDone={selection.clear} />
      </BulkBar>
      {open && (
        <DetailDrawer title={seriesName(open)} actions={actions} onClose={close}>
          <Facts
            facts={{
              Status: badgeOf(open),
              Slot: <Time value={open.time} airport={open.airport} date={open.dates[0]} />,
              Dates: periodsOf(open),
              Arithmetic: open.explanation,
              "First given":
                open.firstSeason &&
                `${open.firstSeason}${open.firstClass === "NEW_ENTRANT" ? ", to a new entrant" : ""}`,
              Answer: ANSWERS[open.answer],
              Dispute: open.disputeReason,
              Decision: open.decisionReason,
              Requested: open.requested ? "Yes" : "No",
            }}
          />
        </DetailDrawer>
      )}
    </>
  );
}
