import { Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useLiveQuery } from "#apps/web/client/index.ts";
import { ConflictsTable } from "#apps/web/features/analysis/demand/conflicts-table.tsx";
import { LimitBreaches } from "#apps/web/features/analysis/demand/limit-breaches.tsx";
import { demandPage } from "#apps/web/features/capacity/window-load.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, usePeriod } from "#apps/web/shell/index.ts";
import { formatNumber } from "#apps/web/ui/format.ts";
import { Empty, Loaded, Panel, Split, Stat, Stats, TextLink } from "#apps/web/ui/index.ts";
import { type Column, numberColumn, SimpleTable } from "#apps/web/ui/tables/index.ts";
import { counted } from "#libs/domain/index.ts";
import { CoordinatorNextStep } from "./next-step-card.tsx";
import { COORDINATOR_OVERVIEW, type Overview, progressOf } from "./period-progress.ts";
import { DeadlineStat, InForceStat, StatusBreakdown } from "./shared-figures.tsx";

const CONGESTION = graphql(`
  query OverviewCongestion($id: ID!) {
    period(id: $id) {
      requestedCongestion {
        declaredConflicts
        worstCaseConflicts
      }
      publishedVersion {
        figures {
          worstCaseConflicts
        }
      }
    }
  }
`);

type Submission = Overview["submissions"][number];

const SUBMISSION_COLUMNS: Column<Submission>[] = [
  {
    header: "Airline",
    grow: true,
    sortValue: ({ airline }) => airline,
    cell: ({ airline, name }) => (
      <>
        <strong>{airline}</strong> {name !== airline && name}
      </>
    ),
  },
  numberColumn("Requests", (row) => row.requestCount),
  numberColumn(
    "Late",
    (row) => row.lateCount,
    (count) => formatNumber(count || null),
  ),
  {
    header: "Last change",
    align: "right",
    hideOnPhone: true,
    sortValue: (row) => row.lastChangeAt ?? "",
    cell: ({ lastChangeAt }) => (lastChangeAt ? <Instant value={lastChangeAt} /> : <Text c="dimmed">Nothing yet</Text>),
  },
];

export function CoordinatorOverview(): ReactNode {
  const period = usePeriod();
  const router = useRouter();
  const query = useLiveQuery(COORDINATOR_OVERVIEW, { id: period.id });
  return (
    <Loaded query={query} height={420}>
      {({ period: overview }) =>
        overview && (
          <>
            <CoordinatorNextStep progress={progressOf(overview)} />
            <Figures overview={overview} />
            <StatusBreakdown counts={overview.requestCounts} />
            <Split>
              <Panel
                flush
                title="Who has submitted"
                description={`${overview.submissions.filter((each) => each.requestCount > 0).length} of ${counted(overview.submissions.length, "airline")}`}
              >
                <SimpleTable
                  label="Submissions"
                  rows={overview.submissions}
                  columns={SUBMISSION_COLUMNS}
                  rowKey={({ airline }) => airline}
                  maxHeight={390}
                  onOpen={({ airline }) => router.push(period.path(`requests?airlines=${airline}`))}
                  empty={
                    <Empty title="No airlines yet">
                      An administrator adds them under <TextLink href="/organisations">Organisations</TextLink>.
                    </Empty>
                  }
                />
              </Panel>
              <Panel flush title="Fullest windows" description="As requested, against the runway’s limits">
                <ConflictsTable maxHeight={362} onOpen={(window) => router.push(period.path(demandPage(window)))} />
              </Panel>
            </Split>
            <LimitBreaches />
          </>
        )
      }
    </Loaded>
  );
}

function Figures({ overview }: { overview: Overview }): ReactNode {
  const period = usePeriod();
  const congestion = useLiveQuery(CONGESTION, { id: period.id }, ["REQUESTS", "CAPACITY", "SCENARIOS", "PUBLICATION"])
    .data?.period;
  const late = overview.submissions.reduce((sum, { lateCount }) => sum + lateCount, 0);
  const asRequested = overview.scenarioSet ? congestion?.requestedCongestion?.worstCaseConflicts : undefined;
  const allocated = overview.scenarioSet ? congestion?.publishedVersion?.figures?.worstCaseConflicts : undefined;
  return (
    <Stats>
      <DeadlineStat />
      <Stat
        label="Requests"
        value={formatNumber(progressOf(overview).requestCount)}
        hint={late ? `${formatNumber(late)} late` : "None late"}
      />
      <Stat
        label="Conflicts as requested"
        value={formatNumber(congestion?.requestedCongestion?.declaredConflicts)}
        hint={overview.capacity ? "Movements over runway limits" : "Publish capacity to see them"}
      />
      <Stat
        label="Conflicts in the worst weather"
        value={formatNumber(allocated ?? asRequested)}
        hint={
          !overview.scenarioSet
            ? "Publish scenarios to see them"
            : allocated === undefined
              ? "As requested"
              : `${formatNumber(asRequested)} as requested`
        }
      />
      <InForceStat version={overview.publishedVersion} />
    </Stats>
  );
}
