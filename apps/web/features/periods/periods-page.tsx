"use client";
import { Badge, Button } from "@mantine/core";
import { IconCalendar, IconFileUpload, IconPlus } from "@tabler/icons-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { usePagedRows } from "#apps/web/client/index.ts";
import type { PeriodBasicsFragment } from "#apps/web/generated/graphql.ts";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, periodPath, useViewer } from "#apps/web/shell/index.ts";
import {
  ChoiceFilter,
  type Column,
  Empty,
  formatDateRange,
  inWords,
  NONE,
  Page,
  SearchFilter,
  StatusBadge,
  TextLink,
  Toolbar,
  useUrlState,
  VirtualTable,
} from "#apps/web/ui/index.ts";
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
  {
    header: "Deadline",
    width: 180,
    hideOnPhone: true,
    cell: (period) => <Instant value={period.submissionDeadline} />,
  },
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
  const [dialog, setDialog] = useState<"new" | "import" | null>(null);
  const filter = { search: url.get("search"), phase: url.oneOf("phase", PHASES) };
  const rows = usePagedRows(PERIODS, filter, (data) => data.periods);
  const open = ({ id }: { id: string }): void => router.push(periodPath(id));

  const actions = viewerCanCreatePeriod && (
    <>
      <Button variant="default" leftSection={<IconFileUpload size={15} />} onClick={() => setDialog("import")}>
        Import a case
      </Button>
      <Button leftSection={<IconPlus size={15} />} onClick={() => setDialog("new")}>
        New period
      </Button>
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
        <ChoiceFilter
          name="phase"
          label="Phase"
          all="All phases"
          options={PHASES.map((value) => ({ value, label: inWords(value) }))}
        />
      </Toolbar>
      <VirtualTable
        label="Periods"
        noun="period"
        rows={rows}
        columns={COLUMNS}
        rowKey={({ id }) => id}
        onOpen={open}
        empty={empty}
      />
      {dialog === "new" && <NewPeriodDialog onCreated={open} onClose={() => setDialog(null)} />}
      {dialog === "import" && <ImportCaseDialog onCreated={open} onClose={() => setDialog(null)} />}
    </Page>
  );
}
