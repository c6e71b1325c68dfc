import { Group, Stack, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import type { ReactNode } from "react";
import { useAction, useLiveQuery } from "#apps/web/client/index.ts";
import type { FlownReportsQuery, MovementKind } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { instantColumn, usePeriod } from "#apps/web/shell/index.ts";
import { formatDateRange, NONE } from "#apps/web/ui/format.ts";
import { ConfirmDialog, DateField, DialogButton, Empty, Loaded, Panel } from "#apps/web/ui/index.ts";
import { buttonColumn, type Column, numberColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { counted } from "#libs/domain/index.ts";
import { FlownUpload } from "./flown-upload.tsx";

const REPORTS = graphql(`
  query FlownReports($id: ID!) {
    period(id: $id) {
      viewerReportsAirports
      flownReports {
        airport
        movementCount
        updatedAt
        spans {
          kind
          firstDate
          lastDate
        }
      }
    }
  }
`);

const CLEAR = graphql(`
  mutation ClearFlown($periodId: ID!, $airport: String!, $firstDate: Date!, $lastDate: Date!) {
    clearFlown(periodId: $periodId, airport: $airport, firstDate: $firstDate, lastDate: $lastDate) {
      ... on Done {
        count
      }
      ...Refused
    }
  }
`);

type Row = NonNullable<FlownReportsQuery["period"]>["flownReports"][number];

function spansColumn(header: string, kind: MovementKind): Column<Row> {
  return {
    header,
    cell: ({ spans }) =>
      spans
        .filter((span) => span.kind === kind)
        .map(formatDateRange)
        .join("; ") || NONE,
  };
}

function ClearDialog({ airport, onClose }: { airport: string; onClose(): void }): ReactNode {
  const { id: periodId } = usePeriod();
  const form = useForm({ initialValues: { firstDate: "", lastDate: "" } });
  const clear = useAction(CLEAR, { form, success: ({ count }) => `Cleared ${counted(count, "movement")}.` });
  const confirm = async (): Promise<unknown> => (await clear.run({ periodId, airport, ...form.values })) && onClose();
  return (
    <ConfirmDialog
      title={`Clear what was reported at ${airport}`}
      confirm="Clear"
      danger
      action={clear}
      onConfirm={confirm}
      onClose={onClose}
    >
      <Text>These dates count as neither flown nor missed until they are uploaded again.</Text>
      <Group grow align="flex-start">
        <DateField label="First date" required {...form.getInputProps("firstDate")} />
        <DateField label="Last date" required {...form.getInputProps("lastDate")} />
      </Group>
    </ConfirmDialog>
  );
}

export function FlownReports(): ReactNode {
  const query = useLiveQuery(REPORTS, { id: usePeriod().id }, ["USAGE"]);
  const own = query.data?.period?.viewerReportsAirports ?? [];
  const columns: Column<Row>[] = [
    { header: "Airport", cell: ({ airport }) => <strong>{airport}</strong> },
    spansColumn("Arrivals", "ARRIVAL"),
    spansColumn("Departures", "DEPARTURE"),
    numberColumn("Movements", ({ movementCount }) => movementCount),
    instantColumn("Changed", ({ updatedAt }) => updatedAt),
    buttonColumn(
      "Clear",
      ({ airport }) =>
        own.includes(airport) && (
          <DialogButton
            label="Clear dates"
            size="xs"
            dialog={(close) => <ClearDialog airport={airport} onClose={close} />}
          />
        ),
    ),
  ];
  return (
    <Stack gap="md">
      <Panel flush title="Reported so far" description="Other dates count as neither flown nor missed.">
        <Loaded query={query} height={90}>
          {({ period }) => (
            <SimpleTable
              label="Reported so far"
              rows={period?.flownReports ?? []}
              columns={columns}
              rowKey={({ airport }) => airport}
              empty={
                <Empty title="Nothing is reported yet">
                  The airport or the coordinator uploads the actual movements.
                </Empty>
              }
            />
          )}
        </Loaded>
      </Panel>
      {own.length > 0 && <FlownUpload />}
    </Stack>
  );
}
