"use client";
import { Badge } from "@mantine/core";
import { IconCalendar, IconFileUpload, IconPlus } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import type { PeriodBasicsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { instantColumn, periodPath, useViewer } from "#apps/web/shell/index.ts";
import { enumOptions, formatDateRange, NONE } from "#apps/web/ui/format.ts";
import {
  ChoiceFilter,
  DialogButton,
  Empty,
  Page,
  SearchFilter,
  StatusBadge,
  TextLink,
  Toolbar,
  useUrlState,
} from "#apps/web/ui/index.ts";
import { type Column, VirtualTable } from "#apps/web/ui/tables/index.ts";
import { ImportCaseDialog } from "./import-case-dialog.tsx";
import { NewPeriodDialog } from "./new-period-dialog.tsx";

const PERIODS = graphql(`
  query PeriodList($search: String, $phase: PeriodPhase, $first: Int, $skip: Int) {
    periods(search: $search, phase: $phase, first: $first, skip: $skip) {
      totalCount
      nodes {
        ...PeriodBasics
      }
    }
  }
`);

const PHASES = ["SUBMISSION", "ALLOCATION", "CLOSED"] as const;

const COLUMNS: Column<PeriodBasicsFragment>[] = [
  {
    header: "Period",
    width: 220,
    grow: true,
    cell: ({ id, name, simulated }) => (
      <>
        <TextLink href={periodPath(id)}>{name}</TextLink> {simulated && <Badge color="gray">Simulated</Badge>}
      </>
    ),
  },
  { header: "Phase", width: 110, cell: ({ phase }) => <StatusBadge status={phase} /> },
  { header: "Dates", width: 210, hideOnPhone: true, cell: formatDateRange },
  {
    header: "Airports",
    width: 160,
    grow: true,
    hideOnPhone: true,
    cell: ({ airports }) => airports.map(({ code }) => code).join(", "),
  },
  instantColumn("Deadline", (period) => period.submissionDeadline),
  {
    header: "In force",
    width: 110,
    hideOnPhone: true,
    cell: ({ publishedVersion }) => (publishedVersion ? `Version ${publishedVersion.number}` : NONE),
  },
];

export function PeriodsPage(): ReactNode {
  const { viewerCanCreatePeriod } = useViewer();
  const router = useRouter();
  const url = useUrlState();
  const filter = { search: url.get("search"), phase: url.oneOf("phase", PHASES) };
  const rows = usePagedRows(PERIODS, filter, (data) => data.periods);
  const open = ({ id }: { id: string }): void => router.push(periodPath(id));

  const actions = viewerCanCreatePeriod && (
    <>
      <DialogButton
        label="Import a case"
        leftSection={<IconFileUpload size={15} />}
        dialog={(close) => <ImportCaseDialog onCreated={open} onClose={close} />}
      />
      <DialogButton
        label="New period"
        variant="filled"
        leftSection={<IconPlus size={15} />}
        dialog={(close) => <NewPeriodDialog onCreated={open} onClose={close} />}
      />
    </>
  );
  const empty =
    filter.search || filter.phase ? (
      <Empty title="No period matches">Change the search or the phase.</Empty>
    ) : (
      <Empty icon={IconCalendar} title="No periods yet">
        {viewerCanCreatePeriod
          ? "Choose New period to open a season for requests, or Import a case to start from files."
          : "A period shows here once its coordinator opens it."}
      </Empty>
    );
  return (
    <Page
      title="Periods"
      description="A period is a season, or any dates, over a network of airports."
      actions={actions}
    >
      <Toolbar>
        <SearchFilter label="Search periods" />
        <ChoiceFilter name="phase" label="Phase" all="All phases" options={enumOptions(PHASES)} />
      </Toolbar>
      <VirtualTable label="Periods" noun="period" rows={rows} columns={COLUMNS} onOpen={open} empty={empty} />
    </Page>
  );
}
