import { Badge, Stack } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { useAction, usePagedRows } from "#apps/web/client/index.ts";
import type { JustificationRowsQuery } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { usePeriod } from "#apps/web/shell/index.ts";
import { formatDay, inWords } from "#apps/web/ui/format.ts";
import { DialogButton, Empty, Facts } from "#apps/web/ui/index.ts";
import { BulkBar, type Column, useRowSelection, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { counted } from "#libs/domain/index.ts";
import { DetailDrawer } from "./detail-drawer.tsx";
import { ReasonDialog } from "./reason-dialog.tsx";
import { Clipped, FLIGHT_COLUMN } from "./series-columns.tsx";

const ROWS = graphql(`
  query JustificationRows($id: ID!, $first: Int, $skip: Int) {
    period(id: $id) {
      justifications(first: $first, skip: $skip) {
        totalCount
        nodes {
          id
          revision
          airline
          flight
          airport
          kind
          dates
          reason
          authorName
          status
          decisionReason
          decidedByName
        }
      }
    }
  }
`);

const DECIDE = graphql(`
  mutation DecideJustifications(
    $periodId: ID!
    $justifications: [RevisionRef!]!
    $granted: Boolean!
    $reason: String!
  ) {
    decideJustifications(periodId: $periodId, justifications: $justifications, granted: $granted, reason: $reason) {
      ... on Done {
        count
      }
      ...Refused
    }
  }
`);

type Row = NonNullable<JustificationRowsQuery["period"]>["justifications"]["nodes"][number];

const COLORS = { OPEN: "yellow", GRANTED: "green", REFUSED: "red" };
const datesOf = ({ dates }: Row): string => dates.map(formatDay).join(", ");
const nameOf = ({ airline, flight, kind, airport }: Row): string =>
  `${airline}${flight} ${kind.toLowerCase()} at ${airport}`;
const badgeOf = ({ status }: Row): ReactNode => <Badge color={COLORS[status]}>{inWords(status)}</Badge>;

const COLUMNS: Column<Row>[] = [
  FLIGHT_COLUMN,
  { header: "Dates", width: 210, hideOnPhone: true, cell: (row) => <Clipped text={datesOf(row)} /> },
  { header: "Status", width: 95, cell: badgeOf },
  { header: "Reason", width: 200, grow: true, hideOnPhone: true, cell: ({ reason }) => <Clipped text={reason} /> },
  {
    header: "Decision",
    width: 200,
    grow: true,
    hideOnPhone: true,
    cell: (row) => <Clipped text={row.decisionReason} />,
  },
];

interface DecideProps {
  readonly rows: readonly Row[];
  onDone(): void;
}

function DecideButton({ rows, granted, onDone }: DecideProps & { readonly granted: boolean }): ReactNode {
  const { id: periodId } = usePeriod();
  const verb = granted ? "Grant" : "Refuse";
  const decide = useAction(DECIDE, {
    success: ({ count }) => `${granted ? "Granted" : "Refused"} ${counted(count, "justification")}.`,
  });
  const justifications = rows.map(({ id, revision }) => ({ id, expectedRevision: revision }));
  const dialog = (close: () => void): ReactNode => (
    <ReasonDialog
      title={`${verb} ${counted(rows.length, "justification")}`}
      confirm={verb}
      danger={!granted}
      reader="airline"
      action={decide}
      onReason={(reason) => decide.run({ periodId, justifications, granted, reason })}
      onDone={onDone}
      onClose={close}
    />
  );
  return <DialogButton label={verb} dialog={dialog} />;
}

function DecideButtons(props: DecideProps): ReactNode {
  return [true, false].map((granted) => <DecideButton key={String(granted)} granted={granted} {...props} />);
}

export function JustificationsTable(): ReactNode {
  const period = usePeriod();
  const rows = usePagedRows(ROWS, { id: period.id }, (data) => data.period?.justifications, ["USAGE"]);
  const selection = useRowSelection<Row>(
    {},
    { allows: () => true, describe: (row) => `${nameOf(row)}, ${datesOf(row)}` },
  );
  const [open, setOpen] = useState<Row>();
  const close = (): void => setOpen(undefined);
  return (
    <Stack gap="md">
      <VirtualTable
        label="Justifications"
        noun="justification"
        rows={rows}
        columns={COLUMNS}
        selection={period.editable ? selection : undefined}
        activeKey={open?.id}
        onOpen={setOpen}
        empty={<Empty title="No justification is asked for">Open a series, tick its dates, and give the reason.</Empty>}
      />
      <BulkBar selection={selection}>
        <DecideButtons rows={selection.list} onDone={selection.clear} />
      </BulkBar>
      {open && (
        <DetailDrawer
          title={nameOf(open)}
          actions={period.editable && <DecideButtons rows={[open]} onDone={close} />}
          onClose={close}
        >
          <Facts
            facts={{
              Status: badgeOf(open),
              Dates: datesOf(open),
              "Asked by": open.authorName,
              Reason: open.reason,
              "Decided by": open.decidedByName,
              Decision: open.decisionReason,
            }}
          />
        </DetailDrawer>
      )}
    </Stack>
  );
}
