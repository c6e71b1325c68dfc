import { Group, Text } from "@mantine/core";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { useLive } from "#apps/web/client/index.ts";
import { ConflictsTable } from "#apps/web/features/analysis/demand/conflicts-table.tsx";
import { windowInUrl } from "#apps/web/features/capacity/window-load.tsx";
import { graphql } from "#apps/web/generated/index.ts";
import { Instant, useClock, usePeriod } from "#apps/web/shell/index.ts";
import {
  type Column,
  Empty,
  formatDate,
  formatDateRange,
  formatNumber,
  Loaded,
  NONE,
  Page,
  Panel,
  plural,
  SimpleTable,
  Split,
  Stat,
  Stats,
  STATUS_COLORS,
  StatusBadge,
  TextLink,
} from "#apps/web/ui/index.ts";
import { MS_PER_DAY } from "#libs/domain/index.ts";
import { NextStepCard } from "./next-step-card.tsx";
import { type Overview, STANDING, standingOf } from "./period-progress.ts";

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
  {
    header: "Requests",
    align: "right",
    sortValue: (row) => row.requestCount,
    cell: (row) => formatNumber(row.requestCount),
  },
  {
    header: "Late",
    align: "right",
    sortValue: (row) => row.lateCount,
    cell: (row) => formatNumber(row.lateCount || null),
  },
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
  const query = useLive(STANDING, { id: period.id });
  const airports = period.airports.map(({ code }) => code).join(", ");
  return (
    <Page title="Overview" description={[period.season, formatDateRange(period), airports].filter(Boolean).join(" · ")}>
      <Loaded query={query} height={420}>
        {({ period: overview }) =>
          overview && (
            <>
              <NextStepCard standing={standingOf(overview)} />
              <Figures overview={overview} />
              <Statuses counts={overview.requestCounts} />
              <Split>
                <Panel
                  flush
                  title="Who has submitted"
                  description={`${overview.submissions.filter((each) => each.requestCount > 0).length} of ${plural(overview.submissions.length, "airline")}`}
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
                <Panel flush title="Fullest windows" description="As requested, against declared capacity">
                  <ConflictsTable
                    maxHeight={362}
                    onOpen={(window) => router.push(period.path(`demand?${new URLSearchParams(windowInUrl(window))}`))}
                  />
                </Panel>
              </Split>
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

export function Deadline(): ReactNode {
  const { submissionDeadline } = usePeriod();
  const clock = useClock();
  if (!submissionDeadline) return <Stat label="Deadline" value={NONE} hint="None is set" />;
  const { date, text, label } = clock.readInstant(submissionDeadline);
  const days = (Date.parse(submissionDeadline) - Date.now()) / MS_PER_DAY;
  const distance = days < 0 ? "passed" : days < 1 ? "within a day" : `in ${plural(Math.floor(days), "day")}`;
  return <Stat label="Deadline" value={formatDate(date)} hint={`${text} ${label}, ${distance}`} />;
}

function Figures({ overview }: { overview: Overview }): ReactNode {
  const period = usePeriod();
  const crowding = useLive(
    CONGESTION,
    { id: period.id },
    { topics: ["REQUESTS", "CAPACITY", "SCENARIOS", "PUBLICATION"] },
  ).data?.period;
  const late = overview.submissions.reduce((sum, { lateCount }) => sum + lateCount, 0);
  const inForce = overview.publishedVersion;
  const asRequested = overview.scenarioSet ? crowding?.requestedCongestion?.worstCaseConflicts : undefined;
  const allocated = overview.scenarioSet ? crowding?.publishedVersion?.figures?.worstCaseConflicts : undefined;
  return (
    <Stats>
      <Deadline />
      <Stat
        label="Requests"
        value={formatNumber(standingOf(overview).requestCount)}
        hint={late ? `${formatNumber(late)} late` : "None late"}
      />
      <Stat
        label="Conflicts as requested"
        value={formatNumber(crowding?.requestedCongestion?.declaredConflicts)}
        hint={overview.capacity ? "Movements over declared limits" : "Publish capacity to see them"}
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
      <Stat
        label="In force"
        value={
          inForce ? (
            <TextLink href={period.path(`versions/${inForce.number}`)}>Version {inForce.number}</TextLink>
          ) : (
            NONE
          )
        }
        hint={inForce ? <Instant value={inForce.publishedAt} /> : "Nothing is published yet"}
      />
    </Stats>
  );
}

export function Statuses({ counts }: { counts: Overview["requestCounts"] }): ReactNode {
  const period = usePeriod();
  const shown = counts.filter(({ status, count }) => count > 0 && status !== "WITHDRAWN");
  if (!period.publishedVersion || shown.length === 0) return null;
  return (
    <Panel title="Where requests stand">
      <div className="status-bar" aria-hidden>
        {shown.map(({ status, count }) => (
          <div key={status} style={{ flex: count, background: `var(--mantine-color-${STATUS_COLORS[status]}-5)` }} />
        ))}
      </div>
      <Group gap="lg" style={{ rowGap: 6 }}>
        {shown.map(({ status, count }) => (
          <TextLink key={status} href={period.path(`requests?statuses=${status}`)}>
            <StatusBadge status={status} /> {formatNumber(count)}
          </TextLink>
        ))}
      </Group>
    </Panel>
  );
}
